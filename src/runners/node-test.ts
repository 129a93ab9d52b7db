import { plainRunner, type Runner } from './runner.js';

export const nodeTest: Runner = {
  ...plainRunner,
  isRunning: () => !!globalThis.process?.env?.NODE_TEST_CONTEXT,
  setsTimeLimit: /at stopTest /,
};
