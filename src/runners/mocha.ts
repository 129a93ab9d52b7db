import { plainRunner, type Runner } from './runner.js';

export const mocha: Runner = {
  ...plainRunner,
  isRunning: () => 'Mocha' in globalThis || ('before' in globalThis && 'after' in globalThis),
  // zone.js patches it only where it is a global, which is in a browser.
  get runsSpecsInTask() {
    return 'Mocha' in globalThis;
  },
  // `this.timeout(ms)` starts the time limit again, and `Date` tells whether a hook overran it.
  keepsTimeInSpecs: true,
};
