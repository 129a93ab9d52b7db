// Jasmine tells nobody of a failed expectation until its spec is over, so this uses a private API.
// spec/node/jasmine-failures.spec.js pins it.
import { shared } from '../platform/shared-state.js';
import type { AnyFunction } from '../sources/patches.js';

interface Expector {
  processResult(result: { readonly pass: unknown }, ...rest: unknown[]): void;
}

const globals = globalThis as {
  jasmine?: { getEnv?(): { expect(actual: unknown): { expector?: object } } };
  fail?: AnyFunction;
};

const state = shared('jasmine-failures', () => ({ isWatched: false, count: 0 }));

function watchMatchers(expector: Expector): void {
  const { processResult } = expector;
  expector.processResult = function (result, ...rest) {
    if (!result.pass) state.count++;
    try {
      processResult.call(this, result, ...rest);
    } catch (error) {
      // This came from `throwUnless`, which records nothing: the spec may catch it and pass.
      if (!result.pass && 'matcherName' in Object(error)) state.count--;
      throw error;
    }
  };
}

function watchFail(fail: AnyFunction): void {
  globals.fail = new Proxy(fail, {
    apply(_fail, self, args) {
      state.count++;
      return Reflect.apply(fail, self, args);
    },
  });
}

function watch(): void {
  let expector: object | undefined;
  try {
    expector = globals.jasmine?.getEnv?.().expect(undefined).expector;
  } catch {
    // No spec is running, so no expectation can fail. A later call tries again.
    return;
  }
  state.isWatched = true;
  if (expector && 'processResult' in expector) watchMatchers(Object.getPrototypeOf(expector));
  if (globals.fail) watchFail(globals.fail);
}

/** How many expectations have failed since the first call, calls of `fail` included. */
export function countFailedExpectations(): number {
  if (!state.isWatched) watch();
  return state.count;
}
