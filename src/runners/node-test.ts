import { builtin } from '#host';
import type { AnyFunction } from '../sources/patches.js';
import { calls, wrapped } from './calls.js';
import { lives } from './lives.js';
import { plainRunner, type Runner } from './runner.js';

const IS_TEST_PROCESS = !!globalThis.process?.env?.NODE_TEST_CONTEXT;

/** A test, a hook or a suite of `node:test`. */
interface Test {
  readonly fn?: unknown;
  readonly signal?: AbortSignal;
  readonly subtests?: unknown;
}

/** A test is an async resource, and calls its function in its own scope, with its context first. */
function wrapCalls(): void {
  const hooks = builtin('async_hooks') as typeof import('node:async_hooks') | undefined;
  if (!hooks) return;
  const prototype = hooks.AsyncResource.prototype as { runInAsyncScope: AnyFunction };
  const { runInAsyncScope } = prototype;
  prototype.runInAsyncScope = function (this: Test, fn: AnyFunction, ...rest: unknown[]): unknown {
    if (fn !== this.fn || !this.subtests || this.constructor.name === 'Suite')
      return runInAsyncScope.call(this, fn, ...rest);
    if (!lives.areWrapped) process.once('beforeExit', calls.endRun);
    lives.noteWrapped();
    const call = wrapped(fn, (_self, [context, done]) => ({
      life: lives.of(context as object, 'diagnostic' in (context as object), 'shared'),
      takesDone: typeof done === 'function',
      // Subtests run inside their parent, and any suite may be concurrent.
      isConcurrent: true,
      signal: this.signal,
    }));
    return runInAsyncScope.call(this, call, ...rest);
  };
}

export const nodeTest: Runner = { ...plainRunner, isRunning: () => IS_TEST_PROCESS, wrapCalls };
