import { zoneKey } from '../platform/zone-internals.js';
import { SPEC_KEY } from '../engine/current.js';
import { FakeAsyncTestZoneSpec } from '../compat/fake-async-test-zone-spec.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zones/proxy-zone-spec.js';
import { sources } from '../engine/sources.js';
import { enterNewAmbientZone } from './ambient-zone.js';
import { angularEngine } from '../compat/angular-hook.js';
import { jasmineClock, skipZonePatchOnFrozenJasmine } from '../runners/jasmine.js';
import { unlockSpyObjects } from './jasmine-spy-objects.js';

/** `zone.js/testing` assigns its own when it loads later, as the Angular CLI makes it. It loses. */
function claim(key: string, value: unknown): void {
  if (Reflect.defineProperty(Zone, key, { configurable: true, get: () => value, set() {} })) return;
  throw new Error(
    `zone-fake-async/setup cannot replace Zone.${key}, which other code has locked. ` +
      'Import the setup before that code.',
  );
}

export function install(): true {
  claim(zoneKey('fakeAsyncTest'), angularEngine());
  claim(SPEC_KEY, FakeAsyncTestZoneSpec);
  claim(PROXY_KEY, ProxyZoneSpec);
  skipZonePatchOnFrozenJasmine();
  unlockSpyObjects();
  sources.add(jasmineClock());
  enterNewAmbientZone();
  return true;
}
