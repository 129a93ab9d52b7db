import { hasLegacyFakeTimers, installedFakeClock } from '../platform/fake-timers.js';
import { isUndiciTick } from '../platform/node-timeouts.js';
import {
  nativeTimers,
  type TimerFunctions,
  type TimerName,
  timersReturnHandles,
  zoneTimers,
} from '../platform/real-time.js';
import { setUndiciTick } from './node-fetch.js';
import { standIn } from './patches.js';
import type { CurrentTime, Source } from './source.js';

/** The functions that a runner may use too, for its time limits and its pauses. */
export const SHARED_TIMERS: readonly string[] = ['setTimeout', 'setInterval', 'setImmediate'];

const state = {
  /** zone.js's functions, with our stand-ins for those that are shared. */
  timers: { ...zoneTimers },
  /** Every set of those that has been in place, the latest first. */
  generations: [zoneTimers],
  alwaysReal: new Set<TimerFunctions>(),
  current: undefined as CurrentTime | undefined,
};

/** The timer functions that lead to zone.js, and so to the clock. */
export function currentTimers(): TimerFunctions {
  return state.timers;
}

export function timerGenerations(): readonly TimerFunctions[] {
  return state.generations;
}

/**
 * Puts new stand-ins in place. With `makeEarlierReal`, those that a runner has taken are on real
 * time even inside a spec, and make no zone task.
 */
function renewTimerStandIns(makeEarlierReal = false): void {
  if (makeEarlierReal) state.alwaysReal.add(state.timers);
  const timers = { ...state.timers };
  for (const name of SHARED_TIMERS as TimerName[]) {
    if (!zoneTimers[name]) continue;
    timers[name] = new Proxy(zoneTimers[name], {
      apply: function setThroughGlobal(zoneTimer, self, args) {
        if (state.alwaysReal.has(timers))
          return Reflect.apply(nativeTimers[name], globalThis, args);
        if (timersReturnHandles && isUndiciTick(args[0], args[1])) return setUndiciTick(args);
        const time = typeof args[0] === 'function' && state.current?.();
        // A clock that the runner runs beside takes only what comes through today's globals.
        return time && (!time.sharedWithRunner || state.timers === timers)
          ? time.timerMaker.setGlobalTimer(name, args)
          : Reflect.apply(zoneTimer, self, args);
      },
    });
    if (globalThis[name] === state.timers[name]) Reflect.set(globalThis, name, timers[name]);
  }
  state.generations.unshift((state.timers = timers));
}

/** Puts stand-ins in place that nobody has saved yet. Returns the way to put the earlier ones back. */
export function lendNewTimerGlobals(): () => void {
  const earlier = state.timers;
  renewTimerStandIns();
  const lent = state.generations.shift()!;
  return () => {
    state.timers = earlier;
    for (const name of SHARED_TIMERS as TimerName[]) {
      if (globalThis[name] === lent[name] && lent[name])
        Reflect.set(globalThis, name, earlier[name]);
    }
  };
}

/** Jest's legacy fake timers, while zone.js's functions have their place. */
let legacyFakes: Partial<TimerFunctions> | undefined;

/**
 * Where a spy or another fake clock has displaced the functions that lead to zone.js, they come
 * back, as in zone.js. A spy on a clearing function alone stays. So do the functions of
 * fake-timers, whose clock is joined to ours, and any spy on those.
 */
export function reinstateZoneTimers(): void {
  const { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate } = state.timers;
  if (globalThis.setTimeout !== setTimeout) {
    const { setTimeout, clearTimeout, setInterval, clearInterval } = globalThis;
    const found = { setTimeout, clearTimeout, setInterval, clearInterval };
    legacyFakes = hasLegacyFakeTimers() ? found : undefined;
  }
  if (isDisplaced('setTimeout')) Object.assign(globalThis, { setTimeout, clearTimeout });
  if (isDisplaced('setInterval')) Object.assign(globalThis, { setInterval, clearInterval });
  if ('setImmediate' in globalThis && globalThis.setImmediate === zoneTimers.setImmediate) {
    Object.assign(globalThis, { setImmediate });
  }
}

function isDisplaced(name: TimerName): boolean {
  return globalThis[name] !== state.timers[name] && !installedFakeClock()?.methods.includes(name);
}

function restoreLegacyFakes(): void {
  // Otherwise they have been turned off meanwhile.
  if (legacyFakes && globalThis.setInterval === state.timers.setInterval)
    Object.assign(globalThis, legacyFakes);
  legacyFakes = undefined;
}

/** A fake clock that was on before zone.js loaded leaves the platform's own functions behind. */
function reclaimTimers(): void {
  for (const name of Object.keys(state.timers) as TimerName[]) {
    if (nativeTimers[name] && globalThis[name] === nativeTimers[name])
      Reflect.set(globalThis, name, state.timers[name]);
  }
}

/** zone.js keeps a table of ids for each of the two, and the platform lets either clear both kinds. */
function clearEitherKind(current: CurrentTime, name: TimerName, other: TimerName): void {
  const zoneClear = zoneTimers[name];
  state.timers[name] = standIn(zoneClear, current, ({ clock }, args, real) => {
    const queued = clock.timers.length;
    real();
    if (clock.timers.length === queued) Reflect.apply(zoneTimers[other], globalThis, args);
  });
  if (globalThis[name] === zoneClear) Reflect.set(globalThis, name, state.timers[name]);
}

export const globalTimers: Source = (current) => {
  state.current = current;
  if (!timersReturnHandles) {
    clearEitherKind(current, 'clearTimeout', 'clearInterval');
    clearEitherKind(current, 'clearInterval', 'clearTimeout');
  }
  renewTimerStandIns();
  return [
    {
      displaces: true,
      install: reinstateZoneTimers,
      restore: restoreLegacyFakes,
      reclaim: reclaimTimers,
      handToRunner: renewTimerStandIns,
    },
  ];
};
