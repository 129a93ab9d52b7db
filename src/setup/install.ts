import { zoneLoading } from '#host';
import { checkFunction } from '../api/arguments.js';
import { checkLooseOptions } from '../api/options.js';
import { withProxyZone } from '../api/proxy-zone.js';
import { angularHook, showingSourceOf } from '../compat/angular-hook.js';
import { ASYNC_TEST_KEY, AsyncTestZoneSpec } from '../compat/async-test.js';
import { FakeAsyncTestZoneSpec } from '../compat/fake-async-test-zone-spec.js';
import { sources } from '../engine/current.js';
import { SPEC_KEY } from '../engine/engine.js';
import { reportRejectionsAsZoneDoes } from '../engine/rejections.js';
import { listAllListeners } from '../platform/node-listeners.js';
import { zoneKey } from '../platform/zone-internals.js';
import { prepareRunners } from '../runners/index.js';
import { lives } from '../runners/lives.js';
import type { Callback } from '../session/spec-run.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zones/proxy-zone-spec.js';

/** `zone.js/testing` assigns its own when it loads later, as the Angular CLI makes it. It loses. */
function claim(key: string, value: unknown): void {
  if (Reflect.defineProperty(Zone, key, { configurable: true, get: () => value, set() {} })) return;
  throw new Error(
    `zone-fake-async/setup cannot replace Zone.${key}, which other code has locked. ` +
      'Import the setup before that code.',
  );
}

/** Lets Angular's `waitForAsync` start after a native `await`, and show its body to the runner. */
function wrapAsyncTest(): void {
  const asyncTest = Reflect.get(Zone, zoneKey('asyncTest')) as (body: Callback) => Callback;
  claim(zoneKey('asyncTest'), (body: Callback) => {
    const spec = asyncTest(body);
    const start: Callback = function (...args) {
      if (lives.isOutside(Zone.current)) return lives.proxyZone.run(spec, this, args);
      return spec.apply(this, args);
    };
    return showingSourceOf(body, Object.defineProperty(start, 'length', { value: spec.length }));
  });
}

let isInstalled = false;

/** Takes over from `zone.js/testing`. Only the first call does anything. */
export function install(): void {
  if (isInstalled) return;
  isInstalled = true;
  lives.giveProxies();
  const hook = angularHook({
    checkBody: (body) => checkFunction('The body of fakeAsync()', body),
    checkOptions: checkLooseOptions,
    withProxyZone,
  });
  // Up to 20.0, Angular keeps the object that it finds when it loads, which may have been already.
  Object.assign(Reflect.get(Zone, zoneKey('fakeAsyncTest')) ?? {}, hook);
  claim(zoneKey('fakeAsyncTest'), hook);
  claim(SPEC_KEY, FakeAsyncTestZoneSpec);
  claim(PROXY_KEY, ProxyZoneSpec);
  claim(ASYNC_TEST_KEY, AsyncTestZoneSpec);
  wrapAsyncTest();
  sources.makeLasting();
  reportRejectionsAsZoneDoes();
  if (zoneLoading.byUs) listAllListeners();
  prepareRunners();
}
