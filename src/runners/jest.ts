import { stopLoggingUnhandledErrors } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { calls, wrapped } from './calls.js';
import { lives } from './lives.js';
import { markStartOfSpecs, plainRunner, type Runner } from './runner.js';

const MATCHERS = Symbol.for('$$jest-matchers-object');

interface Runnable {
  readonly type: string;
  fn: AnyFunction;
}

interface Test extends Runnable {
  readonly errors: unknown[];
  readonly concurrent?: boolean;
}

interface Block {
  readonly hooks: Runnable[];
  readonly children: (Block | Test)[];
}

interface Circus {
  readonly currentlyRunningTest?: Test | null;
  readonly rootDescribeBlock: Block;
}

let stateKey: symbol | undefined;

/** jest-circus keeps its state on the global object, under a symbol of its own. */
function circus(): Circus | undefined {
  stateKey ??= Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return stateKey && Reflect.get(globalThis, stateKey);
}

function runningTest(): Test | undefined {
  return circus()?.currentlyRunningTest ?? undefined;
}

function wrapBlock(block: Block): void {
  for (const each of [...block.hooks, ...block.children]) {
    if ('children' in each) {
      wrapBlock(each);
      continue;
    }
    each.fn = wrapped(each.fn, (_self, args) => {
      const isOfSuite = each.type.endsWith('All');
      const test = each.type === 'test' ? (each as Test) : runningTest();
      return {
        life: lives.of(isOfSuite || !test ? block : test, !isOfSuite, 'shared'),
        takesDone: args.length > 0,
        isConcurrent: !isOfSuite && test?.concurrent,
      };
    });
  }
}

/** All is declared when the first hook runs, through the globals or through `@jest/globals`. */
function wrapCalls(): void {
  const root = circus()?.rootDescribeBlock;
  if (!root) return markStartOfSpecs();
  const hook = (type: string, fn: () => void): Runnable =>
    Object.assign({ type, fn }, { parent: root, asyncError: { stack: '' }, seenDone: false });
  lives.noteWrapped();
  const { hooks } = root;
  const last = hook('afterAll', calls.endRun);
  hooks.unshift(
    hook('beforeAll', () => {
      wrapBlock(root);
      last.fn = calls.endRun;
    }),
  );
  hooks.push(last);
  // Whatever the file declares goes ahead of it.
  hooks.push = (...declared) => (hooks.splice(-1, 0, ...declared), hooks.length);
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
  wrapCalls,
  enlist() {
    // As zone.js's patch for Jest does: a native `await` may yet catch the rejection.
    stopLoggingUnhandledErrors();
    // Jest empties a file's globals after it, but zone.js has patched Node's modules for good.
    Reflect.defineProperty(Zone, Symbol.for('$$jest-protect-from-deletion'), { value: [] });
  },
  // It writes the message for an error of `node:assert` anew.
  printsCauseOf: (error) => (error as { code?: unknown } | undefined)?.code !== 'ERR_ASSERTION',
  showOnFailure,
};
