import { joinFakeTimersOfBody } from './fake-timers.js';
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
  const errors = runningTest()?.errors;
  if (!errors) return;
  const { push } = errors;
  const note = Object.assign(new Error(text), { stack: text });
  if (errors.length > 0) return void errors.push(note);
  Object.defineProperty(errors, 'push', {
    configurable: true,
    value(...added: unknown[]) {
      if (added.length === 0) return errors.length;
      Reflect.deleteProperty(errors, 'push');
      return push.call(errors, ...added, note);
    },
  });
}

export const jest: Runner = {
  ...plainRunner,
  isRunning: () => MATCHERS in globalThis && !('__vitest_worker__' in globalThis),
  canTellSpecsApart: () => true,
  moment: runningTest,
  isThisSpec: (moment) => moment !== undefined && moment === runningTest(),
  showOnFailure,
  joinClock: (engine) => joinFakeTimersOfBody(engine),
};
