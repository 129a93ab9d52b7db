import {
  checkFunction,
  checkOptions,
  forgetEarlierSpies,
  markAsFakeAsync,
  NativePromise,
  OPTION_CHECKS,
  sessionSpec,
  settingsFor,
  SpecRun,
} from '#core';
import type { FakeAsyncOptions } from '../session/settings.js';
import type { Callback, Hooks } from '../session/spec-run.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- `this` is whatever the runner passes */
export interface WrapOptions extends FakeAsyncOptions {
  /** Runs before the body, on its clock and with its `this`. Outer hooks run first. */
  beforeEach?: (this: any) => unknown;
  /** Runs after the body, whatever threw, and before the ending. Outer hooks run last. */
  afterEach?: (this: any) => unknown;
}

export interface FakeAsync {
  /**
   * Makes a spec function that runs `body` on a virtual clock, passing `this`, the arguments and
   * the result through. While a body that returns a promise waits, the clock advances by itself.
   *
   * The function returns a promise if the body or a hook does, or under `nativeAwait`.
   */
  <This = any, Args extends unknown[] = [], Result = void>(
    body: (this: This, ...args: Args) => Result,
    options?: FakeAsyncOptions,
  ): (this: This | void, ...args: Args) => Result;

  /** A `fakeAsync` with hooks and default options. It has a `wrap` of its own. */
  wrap(options: WrapOptions): FakeAsync;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

const WRAP_CHECKS = { beforeEach: checkFunction, afterEach: checkFunction, ...OPTION_CHECKS };

function specFunction(levels: Hooks[], body: Callback, options: FakeAsyncOptions): Callback {
  return markAsFakeAsync(body, function (...args) {
    forgetEarlierSpies();
    const run = new SpecRun(settingsFor(options), sessionSpec, this);
    // An async body gives a promise, whether or not it really had to wait.
    try {
      const result = run.run(levels, body, args);
      return run.awaited ? NativePromise.resolve(result) : result;
    } catch (error) {
      if (run.awaited) return NativePromise.reject(error);
      throw error;
    }
  });
}

function withHooks(levels: Hooks[], defaults: FakeAsyncOptions): FakeAsync {
  function fakeAsync(body: Callback, options?: FakeAsyncOptions): Callback {
    checkFunction('The body of fakeAsync()', body);
    if (options === undefined) return specFunction(levels, body, defaults);
    const given = checkOptions('fakeAsync()', options, OPTION_CHECKS);
    return specFunction(levels, body, { ...defaults, ...given });
  }
  fakeAsync.wrap = (options: WrapOptions): FakeAsync => {
    const { beforeEach, afterEach, ...given } = checkOptions(
      'fakeAsync.wrap()',
      options,
      WRAP_CHECKS,
    );
    return withHooks([...levels, { beforeEach, afterEach }], { ...defaults, ...given });
  };
  return fakeAsync as FakeAsync;
}

export const fakeAsync: FakeAsync = withHooks([], {});
