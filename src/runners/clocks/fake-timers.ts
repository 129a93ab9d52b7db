// Makes a clock of @sinonjs/fake-timers one with a spec's. Its functions stay in place, and inside a
// spec each of them, and each verb, answers from the spec's clock.
import { currentEngine, sources } from '../../engine/current.js';
import type { Engine } from '../../engine/engine.js';
import { RELEASED } from '../../platform/continuations.js';
import {
  type FakeClock,
  fakeClockOf,
  type FakeTimer,
  installedFakeClock,
  timersOf,
} from '../../platform/fake-timers.js';
import { watchGlobal } from '../../platform/globals.js';
import { RealDate, realNow, type TimerName } from '../../platform/real-time.js';
import { beforeZonePatch } from '../../platform/zone-internals.js';
import { runnerCannotTickByItself } from '../../reports/messages.js';
import { isDateStandIn } from '../../sources/date.js';
import { currentTimers } from '../../sources/global-timers.js';
import { elapsed } from '../../sources/monotonic.js';
import { type AnyFunction, standIn } from '../../sources/patches.js';
import type { VirtualTime } from '../../sources/source.js';
import { MOVING_VERBS } from './fake-timers-verbs.js';
import { dropTwin, mirror, timersForRunner } from './mirror.js';

/** The function that sets each type of timer, and the one that clears it. */
const FUNCTIONS_OF = {
  Timeout: ['setTimeout', 'clearTimeout'],
  Interval: ['setInterval', 'clearInterval'],
  Immediate: ['setImmediate', 'clearImmediate'],
  AnimationFrame: ['requestAnimationFrame', 'cancelAnimationFrame'],
  IdleCallback: ['requestIdleCallback', 'cancelIdleCallback'],
} as const;

/** A clock that is installed with no date starts within this much of the real time. */
const SAME_AS_REAL_MS = 1000;

const joined = new WeakSet<FakeClock>();

function offClock<T>(action: () => T): T {
  return Zone.root.run(action);
}

/** Wraps one of the clock's methods, if this version has it. */
function wrap(
  clock: FakeClock,
  name: string,
  wrapper: (original: AnyFunction) => AnyFunction,
): void {
  if (typeof clock[name] === 'function') clock[name] = wrapper(clock[name] as AnyFunction);
}

function inSpec(
  clock: FakeClock,
  name: string,
  act: (engine: Engine, args: unknown[], original: () => unknown) => unknown,
): void {
  wrap(clock, name, (original) =>
    standIn(original, currentEngine, (time, args, real) => act(time as Engine, args, real)),
  );
}

/** What must serve a call in place of the fake function, if anything must. */
function routeOf(clock: FakeClock, name: string): AnyFunction | undefined {
  const displaced = clock[`_${name}`] as AnyFunction | undefined;
  const isUnderZone = fakeClockOf(beforeZonePatch(globalThis, name)) === clock;
  if (currentEngine() && !isUnderZone) return currentTimers()[name as TimerName] ?? displaced;
  const isRealTime = Zone.current.get(RELEASED) === false;
  // zone.js goes on calling the function that it has patched, even when that clock is gone.
  return isRealTime || currentEngine() || (isUnderZone && clock.methods.length === 0)
    ? displaced
    : undefined;
}

function routeFunctions(clock: FakeClock): void {
  const route = (name: string, isItsOwn?: (id: unknown) => boolean): void =>
    wrap(
      clock,
      name,
      (original) =>
        new Proxy(original, {
          apply(_original, self, args) {
            const other = routeOf(clock, name);
            if (other && !isItsOwn?.(args[0])) return Reflect.apply(other, globalThis, args);
            const engine = currentEngine();
            if (engine) dropTwin(engine, Number(args[0]));
            return Reflect.apply(original, self, args);
          },
        }),
    );
  const isItsOwn = (handle: unknown): boolean => {
    const id = (handle as { id?: number } | undefined)?.id ?? Number(handle);
    return timersOf(clock).some((timer) => timer.id === id);
  };
  for (const [set, clear] of Object.values(FUNCTIONS_OF)) {
    route(set);
    route(clear, isItsOwn);
  }
  route('nextTick');
  route('queueMicrotask');
}

function routeReadings(clock: FakeClock): void {
  let own = clock.now;
  Object.defineProperty(clock, 'now', {
    get: () => Math.floor(currentEngine()?.wallTime ?? own),
    set: (time: number) => void (own = time),
  });
  const sinceStart = (time: VirtualTime, _args: unknown[], real: () => unknown): number =>
    (offClock(real) as number) + elapsed(time);
  wrap((clock.performance ?? {}) as FakeClock, 'now', (now) =>
    standIn(now, currentEngine, sinceStart),
  );
}

function routeVerbs(clock: FakeClock): void {
  for (const [name, makeDrain] of Object.entries(MOVING_VERBS)) {
    inSpec(clock, name, (engine, [argument]) => {
      engine.runSync(makeDrain(engine, clock, argument));
      return Math.floor(engine.unwatchedWallTime);
    });
    inSpec(clock, `${name}Async`, (engine, [argument]) =>
      engine
        .runAsync(makeDrain(engine, clock, argument))
        .then(() => Math.floor(engine.unwatchedWallTime)),
    );
  }
  inSpec(clock, 'countTimers', (engine) => timersForRunner(engine).length);
  inSpec(clock, 'reset', (engine, _args, original) => {
    for (const timer of timersForRunner(engine)) engine.discard(timer);
    for (const timer of engine.clock.running) engine.discard(timer);
    offClock(original);
  });
  inSpec(clock, 'setSystemTime', (engine, _args, original) => {
    offClock(original);
    engine.setWallTime(offClock(() => clock.now));
  });
  inSpec(clock, 'setTickMode', (_engine, [config], original) => {
    if ((config as { mode?: string }).mode !== 'manual') throw runnerCannotTickByItself();
    return original();
  });
  wrap(clock, 'uninstall', (uninstall) => () => {
    const engine = currentEngine();
    if (engine) for (const { id } of timersOf(clock)) dropTwin(engine, id);
    const result: unknown = offClock(() => uninstall.call(clock));
    sources.refresh();
    return result;
  });
}

/** Returns the installed clock, if it is new to us. */
export function joinFakeTimers(): FakeClock | undefined {
  const clock = installedFakeClock();
  if (!clock || joined.has(clock)) return undefined;
  joined.add(clock);
  routeFunctions(clock);
  routeReadings(clock);
  routeVerbs(clock);
  return clock;
}

function fire(clock: FakeClock, timer: FakeTimer, engine: Engine): void {
  if (!timersOf(clock).includes(timer)) return dropTwin(engine, timer.id);
  const clear = clock[FUNCTIONS_OF[timer.type][1]] as AnyFunction;
  if (timer.interval === undefined) offClock(() => clear(timer.id));
  timer.func(...(timer.args ?? []));
}

/** Gives the timers that wait on the installed clock twins on a spec's. */
export function mirrorFakeTimers(engine: Engine): void {
  const clock = installedFakeClock();
  if (!clock) return;
  const now = offClock(() => clock.now);
  const timers = timersOf(clock).map((timer) => ({
    id: timer.id,
    source: FUNCTIONS_OF[timer.type][0],
    dueIn: timer.callAt - now,
    period: timer.interval,
    fire: () => fire(clock, timer, engine),
  }));
  mirror(engine, timers);
}

/**
 * Joins a clock that the body installs. `mockedDate` gives the date of a fake `Date` that has no
 * clock. Returns the way to stop looking out for one.
 */
export function joinFakeTimersOfBody(
  engine: Engine,
  mockedDate?: () => number | undefined,
): () => void {
  const joinNewClock = (): void => {
    const clock = joinFakeTimers();
    const start = clock && offClock(() => clock.now);
    if (start !== undefined && Math.abs(start - realNow()) > SAME_AS_REAL_MS)
      engine.setWallTime(start);
  };
  // A fake is given its clock after it is assigned, so `setTimeout` is known by the one after it.
  const stops = [
    watchGlobal('clearTimeout', joinNewClock),
    watchGlobal('Date', (assigned) => {
      if (fakeClockOf(assigned)) return joinNewClock();
      const isReal = assigned === RealDate;
      const date = isReal || isDateStandIn(assigned) ? undefined : mockedDate?.();
      if (date !== undefined) engine.setWallTime(date);
      if (isReal || date !== undefined) sources.refresh();
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
