import '#host';
// What `zone.js/testing` brings besides its engine and its runner patches.
import 'zone.js/plugins/long-stack-trace-zone';
import 'zone.js/plugins/sync-test';
import 'zone.js/plugins/zone-patch-promise-test';
import { checkFunction } from '../api/arguments.js';
import { checkLooseOptions } from '../api/options.js';
import { withProxyZone } from '../api/proxy-zone.js';
import { angularHook } from '../compat/angular-hook.js';
import { FakeAsyncTestZoneSpec } from '../compat/fake-async-test-zone-spec.js';
import { sources } from '../engine/current.js';
import { SPEC_KEY } from '../engine/engine.js';
import { moveCallersInto } from '../platform/continuations.js';
import { zoneKey } from '../platform/zone-internals.js';
import { currentRunner, RUNNERS } from '../runners/index.js';
import { sessions } from '../session/session.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zones/proxy-zone-spec.js';
import { enterNewAmbientZone, forgetAmbientTasks } from './ambient-zone.js';

/** `zone.js/testing` assigns its own when it loads later, as the Angular CLI makes it. It loses. */
function claim(key: string, value: unknown): void {
  if (Reflect.defineProperty(Zone, key, { configurable: true, get: () => value, set() {} })) return;
  throw new Error(
    `zone-fake-async/setup cannot replace Zone.${key}, which other code has locked. ` +
      'Import the setup before that code.',
  );
}

/**
 * Components that an earlier spec left alive still listen to the document. With a proxy for each
 * spec, the timers that they set stay off later clocks.
 */
function onReset(idle: boolean): void {
  currentRunner().onNewProxy(() => {
    if (!sessions.active) moveCallersInto(enterNewAmbientZone());
  });
  if (idle) forgetAmbientTasks();
}

export function install(): true {
  const checkBody = (body: unknown): void => checkFunction('The body of fakeAsync()', body);
  const hook = angularHook({ checkBody, checkOptions: checkLooseOptions, withProxyZone, onReset });
  claim(zoneKey('fakeAsyncTest'), hook);
  claim(SPEC_KEY, FakeAsyncTestZoneSpec);
  claim(PROXY_KEY, ProxyZoneSpec);
  for (const runner of RUNNERS) {
    runner.prepare();
    if (runner.fakeClock) sources.add(runner.fakeClock());
  }
  sources.makeLasting();
  enterNewAmbientZone();
  return true;
}
