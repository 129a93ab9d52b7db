import { setFallbackZone } from '../platform/continuations.js';
import { zoneKey } from '../platform/zone-internals.js';
import { SPEC_KEY } from '../zone/current.js';
import { FakeAsyncTestZoneSpec } from '../zone/fake-async-test-zone-spec.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zone/proxy-zone-spec.js';
import { sources } from '../zone/sources.js';
import { AmbientZoneSpec } from './ambient-zone.js';
import { angularEngine } from './angular-engine.js';
import { jasmineClock, skipZonePatchOnFrozenJasmine } from './jasmine.js';

/** `zone.js/testing` assigns its own when it loads later, as the Angular CLI makes it. It loses. */
function claim(key: string, value: unknown): void {
  if (Reflect.defineProperty(Zone, key, { configurable: true, get: () => value, set() {} })) return;
  throw new Error(
    `zone-fake-async/setup cannot replace Zone.${key}, which other code has locked. ` +
      'Import the setup before that code.',
  );
}

export function install(): true {
  const ambient = new AmbientZoneSpec();
  claim(
    zoneKey('fakeAsyncTest'),
    angularEngine(() => ambient.forgetTasks()),
  );
  claim(SPEC_KEY, FakeAsyncTestZoneSpec);
  claim(PROXY_KEY, ProxyZoneSpec);
  skipZonePatchOnFrozenJasmine();
  sources.add(jasmineClock());
  // With this no runner needs patching: all code that is in no other zone is in the proxy.
  setFallbackZone(Zone.root.fork(ambient));
  return true;
}
