import { joinFakeTimersOfBody } from './clocks/fake-timers.js';
import { plainRunner, type Runner } from './runner.js';

const MATCHERS = Symbol.for('$$jest-matchers-object');

interface Test {
  readonly errors: unknown[];
}

const globals = globalThis as Record<symbol, unknown>;
let stateKey: symbol | undefined;

/** jest-circus keeps its state on the global object, under a symbol of its own. */
function runningTest(): Test | undefined {
  stateKey ??= Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const state = stateKey && (globals[stateKey] as { currentlyRunningTest?: Test | null });
  return state?.currentlyRunningTest ?? undefined;
}

/** Whatever fails the test from now on, such as an `afterEach` or `expect.assertions`, brings `text`. */
function showOnFailure(text: string): void {
  const test = runningTest();
  if (!test) return;
  let { errors } = test;
  const notes = [Object.assign(new Error(text), { stack: text })];
  Object.defineProperty(test, 'errors', {
    set: (value: unknown[]) => void (errors = value),
    get() {
      if (errors.length > 0) errors.push(...notes.splice(0));
      return errors;
    },
  });
}

export const jest: Runner = {
  ...plainRunner,
  isRunning: () => MATCHERS in globalThis && !('__vitest_worker__' in globalThis),
  canTellSpecsApart: () => true,
  moment: runningTest,
  isThisSpec: (moment) => moment !== undefined && moment === runningTest(),
  // It writes the message for an error of `node:assert` anew.
  printsCauseOf: (error) => (error as { code?: unknown } | undefined)?.code !== 'ERR_ASSERTION',
  showOnFailure,
  joinClock: (engine) => joinFakeTimersOfBody(engine),
};
