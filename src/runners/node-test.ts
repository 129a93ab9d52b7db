import { builtin } from '#host';
import { plainRunner, type Runner } from './runner.js';

const IS_TEST_PROCESS = !!globalThis.process?.env?.NODE_TEST_CONTEXT;

/** A test is the async resource of its own function, and notes when it began its hooks. */
function testStartedAt(): bigint | undefined {
  const hooks = builtin('async_hooks') as typeof import('node:async_hooks');
  const { startTime } = hooks.executionAsyncResource() as { startTime?: unknown };
  return typeof startTime === 'bigint' ? startTime : undefined;
}

export const nodeTest: Runner = {
  ...plainRunner,
  isRunning: () => IS_TEST_PROCESS,
  canTellSpecsApart: () => true,
  moment: () => Zone.root.run(process.hrtime.bigint),
  isThisSpec: (moment) => typeof moment === 'bigint' && moment >= (testStartedAt() ?? Infinity),
};
