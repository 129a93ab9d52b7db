// Jasmine tells nobody of a failed expectation until its spec is over, so this uses a private API.
// spec/node/jasmine-failures.spec.js pins it. Both watches are off the stack by the time Jasmine
// records a failure, so they add no frame to what it prints.
import type { AnyFunction } from '../sources/patches.js';

interface Expector {
  readonly addExpectationResult: unknown;
  buildMessage(result: { readonly pass: unknown }): string;
}

type Expect = (actual: unknown) => { expector?: Partial<Expector> };

interface Env {
  expect: Expect;
  throwUnless?: Expect;
}

const globals = globalThis as { jasmine?: { getEnv(): Env }; fail?: AnyFunction };

const state = { isWatched: false, count: 0 };

function watchMatchers(prototype: Expector, env: Env): void {
  // `throwUnless` records nothing: the spec may catch its error, and pass.
  const throwing = env.throwUnless?.(undefined).expector?.addExpectationResult;
  const { buildMessage } = prototype;
  prototype.buildMessage = function (result) {
    if (!result.pass && this.addExpectationResult !== throwing) state.count++;
    return buildMessage.call(this, result);
  };
}

function watchFail(fail: AnyFunction): void {
  globals.fail = new Proxy(fail, {
    // Each call looks for a trap, finds none, and goes straight to the function.
    get apply() {
      state.count++;
      return undefined;
    },
  });
}

function watch(): void {
  let env: Env;
  let expector: Partial<Expector> | undefined;
  try {
    env = globals.jasmine!.getEnv();
    ({ expector } = env.expect(undefined));
  } catch {
    // No spec is running, so no expectation can fail. A later call tries again.
    return;
  }
  state.isWatched = true;
  if (expector?.buildMessage) watchMatchers(Object.getPrototypeOf(expector), env);
  if (globals.fail) watchFail(globals.fail);
}

/** How many expectations have failed since the first call, calls of `fail` included. */
export function countFailedExpectations(): number {
  if (!state.isWatched) watch();
  return state.count;
}
