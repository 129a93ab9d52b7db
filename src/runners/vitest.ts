import { plainRunner, type Runner } from './runner.js';

export const vitest: Runner = {
  ...plainRunner,
  isRunning: () => '__vitest_worker__' in globalThis,
};
