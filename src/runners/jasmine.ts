import { watchJasmine } from '../api/jasmine-watch.js';
import { sessions } from '../session/session.js';
import { moveCallersInto } from '../platform/continuations.js';
import { isPatchedByZone, zoneSetting } from '../platform/zone-internals.js';
import { override, standIn } from '../sources/patches.js';
import type { Patch } from '../sources/source.js';
import { currentEngine, SPEC_KEY } from '../engine/current.js';
import type { FakeAsyncTestZoneSpec } from '../compat/fake-async-test-zone-spec.js';
import { enterNewAmbientZone } from '../setup/ambient-zone.js';

interface JasmineClock {
  tick(ms: number): void;
  mockDate(date?: Date): void;
}

interface Jasmine {
  getEnv?(): object;
  clock?(): JasmineClock;
}

const globals = globalThis as { jasmine?: Jasmine };

/**
 * zone.js's Jasmine patch throws when it meets the frozen environment of Jasmine 7. This switches
 * it off there. The switch is read when `zone.js/testing` loads, which may be after Jasmine does.
 */
export function skipZonePatchOnFrozenJasmine(): void {
  const key = '__Zone_disable_jasmine';
  if (key in globalThis) return;
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get: () => Object.isFrozen(globals.jasmine?.getEnv?.() ?? {}),
    set: (value) => Object.defineProperty(globalThis, key, { value, writable: true }),
  });
}

/**
 * Components that an earlier spec left alive still listen to the document. With a proxy for each
 * spec, as zone.js's Jasmine patch makes, the timers that they set stay off later clocks.
 */
export function giveEachJasmineSpecAProxy(): void {
  if (isPatchedByZone(globals.jasmine ?? {})) return;
  watchJasmine('specStarted', () => {
    if (!sessions.active) moveCallersInto(enterNewAmbientZone());
  });
}

function redirected(clock: JasmineClock): JasmineClock {
  const spec = (): FakeAsyncTestZoneSpec => Zone.current.get(SPEC_KEY);
  return {
    tick: standIn(clock.tick, currentEngine, (_time, [ms]) => spec().tick(ms)),
    mockDate: standIn(clock.mockDate, currentEngine, (_time, [date = new Date()]) =>
      spec().setFakeBaseSystemTime(date),
    ),
  };
}

function patchesFor(jasmine: Jasmine, clock: JasmineClock): Patch[] {
  const { tick, mockDate } = redirected(clock);
  if (!Object.isFrozen(clock)) {
    return [override(clock, 'tick', () => tick), override(clock, 'mockDate', () => mockDate)];
  }
  // Neither the clock nor `jasmine.clock` can be changed, so a spec sees `jasmine` through a view.
  const clockView = { ...clock, tick, mockDate };
  const view = new Proxy(Object.create(jasmine) as Jasmine, {
    get: (_view, key) => (key === 'clock' ? () => clockView : Reflect.get(jasmine, key)),
    set: (_view, key, value) => Reflect.set(jasmine, key, value),
  });
  return [override(globalThis, 'jasmine', () => view)];
}

/** Sends `jasmine.clock().tick` and `mockDate` to the spec's clock, where zone.js's patch does not. */
export function jasmineClock(): Patch {
  let patches: Patch[] | undefined;
  return {
    install() {
      const { jasmine } = globals;
      if (!jasmine?.clock || isPatchedByZone(jasmine)) return;
      if (zoneSetting('fakeAsyncDisablePatchingClock') === true) return;
      patches ??= patchesFor(jasmine, jasmine.clock());
      for (const patch of patches) patch.install();
    },
    restore() {
      for (const patch of patches ?? []) patch.restore();
    },
  };
}
