import { plainRunner, type Runner } from './runner.js';

export const mocha: Runner = {
  ...plainRunner,
  isRunning: () => 'Mocha' in globalThis,
  runsSpecsInTask: true,
};
