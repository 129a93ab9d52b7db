import { plainRunner, type Runner } from './runner.js';

export const jest: Runner = {
  ...plainRunner,
  isRunning: () =>
    Symbol.for('$$jest-matchers-object') in globalThis && !('__vitest_worker__' in globalThis),
};
