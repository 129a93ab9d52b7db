import { showingSourceOf } from '../compat/angular-hook.js';
import { ASYNC_TEST_KEY, AsyncTestZoneSpec } from '../compat/async-test.js';
import { NativePromise, zoneAsyncTest } from '../platform/zone-internals.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zones/proxy-zone-spec.js';
import { checkFunction } from './arguments.js';
import type { Callback } from '../session/spec-run.js';
import { isThenable } from '../platform/continuations.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- `this` is whatever the runner passes */

/** One for all calls, so that a zone forked in a hook follows the clock of the spec. */
let sharedProxy: Zone | undefined;

/** Makes a function that runs `fn` in a proxy zone: the current one, or else a shared one. */
export function withProxyZone<This = any, Args extends unknown[] = [], Result = void>(
  fn: (this: This, ...args: Args) => Result,
): (this: This | void, ...args: Args) => Result {
  checkFunction('The argument of withProxyZone()', fn);
  return showingSourceOf(fn, function (this: This | void, ...args: Args) {
    if (ProxyZoneSpec.isLoaded()) return fn.apply(this as This, args);
    sharedProxy ??= Zone.root.fork(new ProxyZoneSpec());
    return sharedProxy.run<Result>(fn, this, args);
  });
}

/**
 * Makes a spec function that runs `fn` on real time, and finishes when every timer and promise
 * callback that it started has run, and the promise that it returns has settled.
 */
export function waitForAsync<This = any, Args extends unknown[] = []>(
  fn: (this: This, ...args: Args) => unknown,
): (this: This | void, ...args: Args) => Promise<void> {
  checkFunction('The argument of waitForAsync()', fn);
  return showingSourceOf(fn, function (this: This | void, ...args: Args) {
    const classes = Zone as unknown as Record<string, unknown>;
    classes[PROXY_KEY] ??= ProxyZoneSpec;
    const found = classes[ASYNC_TEST_KEY];
    classes[ASYNC_TEST_KEY] = AsyncTestZoneSpec;
    const zone = ProxyZoneSpec.isLoaded() ? Zone.current : Zone.current.fork(new ProxyZoneSpec());
    const body: Callback = () => {
      classes[ASYNC_TEST_KEY] = found;
      keepZoneBusyUntil(fn.apply(this as This, args));
    };
    return new NativePromise<void>((resolve, reject) =>
      zone.run(() => zoneAsyncTest(body, resolve, reject)),
    );
  });
}

/** zone.js cannot see a native `await`, so a pending task stands in for the promise. */
function keepZoneBusyUntil(result: unknown): void {
  if (!isThenable(result)) return;
  const rethrow = (...failure: unknown[]): void => {
    if (failure.length > 0) throw failure[0];
  };
  const task = Zone.current.scheduleMacroTask('waitForAsync', rethrow, {}, () => {});
  result.then(
    () => task.invoke(),
    (error) => task.invoke(error),
  );
}
