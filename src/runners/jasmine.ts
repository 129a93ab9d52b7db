import { isPatchedByZone, zoneSetting } from '../platform/zone-internals.js';
import { override, standIn } from '../sources/patches.js';
import type { Patch } from '../sources/source.js';
import { currentEngine } from '../engine/current.js';
import { SPEC_KEY } from '../engine/engine.js';
import { shared } from '../platform/shared-state.js';
import { plainRunner, type Runner } from './runner.js';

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
function skipZonePatchOnFrozenJasmine(): void {
  const key = '__Zone_disable_jasmine';
  if (key in globalThis) return;
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get: () => Object.isFrozen(globals.jasmine?.getEnv?.() ?? {}),
    set: (value) => Object.defineProperty(globalThis, key, { value, writable: true }),
  });
}

function redirected(clock: JasmineClock): JasmineClock {
  const spec = (): { tick(ms: number): void; setFakeBaseSystemTime(time: Date): void } =>
    Zone.current.get(SPEC_KEY);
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
function jasmineClock(): Patch {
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
      for (const patch of patches ?? []) patch.restore!();
    },
  };
}

type JasmineEvent = 'specStarted' | 'specDone';

interface JasmineEnv {
  addReporter(reporter: Partial<Record<JasmineEvent, () => void>>): void;
}

const watched = shared('watched-jasmine', (): Partial<Record<JasmineEvent, boolean>> => ({}));

/**
 * Has Jasmine call `listener` on each such event, unless one is listening already, and returns
 * whether it will. Call it during the run: before that, a helper may clear the reporters.
 */
function watchJasmine(event: JasmineEvent, listener: () => void): boolean {
  const env = (globalThis as { jasmine?: { getEnv?(): JasmineEnv } }).jasmine?.getEnv?.();
  if (!env) return false;
  try {
    if (watched[event] === undefined) env.addReporter({ [event]: listener });
    return (watched[event] ??= true);
  } catch {
    // Parallel mode takes no reporters, so it is treated like any other runner.
    return (watched[event] = false);
  }
}

type CreateSpyObj = (...args: unknown[]) => object;

function withConfigurableProperties(object: object): object {
  const copy = {};
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    Object.defineProperty(copy, key, { ...property, configurable: true });
  }
  return copy;
}

/**
 * Jasmine locks the properties of a spy object. zone.js's patch does not, so specs that were written
 * under it may redefine them.
 */
function unlockSpyObjects(): void {
  const { jasmine } = globalThis as { jasmine?: { createSpyObj?: CreateSpyObj } };
  const createSpyObj = jasmine?.createSpyObj;
  if (!createSpyObj || isPatchedByZone(jasmine)) return;
  jasmine.createSpyObj = (...args) => withConfigurableProperties(createSpyObj.apply(jasmine, args));
}

export const jasmine: Runner = {
  ...plainRunner,
  isRunning: () => globals.jasmine !== undefined,
  runsSpecsInTask: true,
  setsTimeLimit: /QueueRunner\.setTimeout/,
  prepare() {
    skipZonePatchOnFrozenJasmine();
    unlockSpyObjects();
  },
  onNewProxy(listener) {
    if (!isPatchedByZone(globals.jasmine!)) watchJasmine('specStarted', listener);
  },
  onSpecEnd: (listener) => watchJasmine('specDone', listener),
  fakeClock: jasmineClock,
};
