// Makes a clock of @sinonjs/fake-timers one with a spec's. Its functions stay in place, and inside a
// spec each of them, and each verb, answers from the spec's clock.
import { sources } from '../../engine/current.js';
import type { Engine } from '../../engine/engine.js';
import { RELEASED } from '../../platform/continuations.js';
import {
  type FakeClock,
  fakeClockOf,
  type FakeTimer,
  installedFakeClock,
  isFakeHandle,
  PROMISIFIED,
  timersOf,
} from '../../platform/fake-timers.js';
import { watchGlobal } from '../../platform/globals.js';
import type { TimerName } from '../../platform/real-time.js';
import { beforeZonePatch, nativeMicrotask, zoneSetting } from '../../platform/zone-internals.js';
import { runnerCannotTickByItself } from '../../reports/messages.js';
import { beforeFakeTimersInstall } from '../../sources/date.js';
import { currentTimers } from '../../sources/global-timers.js';
import { type AnyFunction, standIn, type VirtualCall } from '../../sources/patches.js';
import { JOBS, Link } from './fake-timers-link.js';
import { countTimers, runVerb, runVerbAsync, VERB_NAMES } from './fake-timers-verbs.js';
import { dropTwin, mirror, type RunnerTimer } from './mirror.js';
import { offClock, specEngine } from './spec-engine.js';

/** The function that sets each type of timer, and the one that clears it. */
const FUNCTIONS_OF = {
  Timeout: ['setTimeout', 'clearTimeout'],
  Interval: ['setInterval', 'clearInterval'],
  Immediate: ['setImmediate', 'clearImmediate'],
  AnimationFrame: ['requestAnimationFrame', 'cancelAnimationFrame'],
  IdleCallback: ['requestIdleCallback', 'cancelIdleCallback'],
} as const;

const NS_PER_MS = 1_000_000;
const NS_PER_SECOND = 1_000_000_000;

type Bag = Record<PropertyKey, unknown>;

const joined = new WeakSet<FakeClock>();

/** Nothing, where the clock is itself. */
function linkTo(clock: FakeClock): Link | undefined {
  const engine = specEngine();
  if (!engine || engine.closed || clock.methods.length === 0) return undefined;
  const link = engine.guest as Link | undefined;
  // A spec that is forked by hand has no start at which to make one.
  return link?.clock === clock ? link : new Link(engine, clock, false);
}

/** Wraps a method, if this version has it. */
function wrap(
  owner: unknown,
  key: PropertyKey,
  wrapper: (original: AnyFunction) => AnyFunction,
): void {
  const original = (owner as Bag | undefined)?.[key];
  if (typeof original === 'function') (owner as Bag)[key] = wrapper(original as AnyFunction);
}

/** Has `virtual` answer for `owner[key]` inside a spec. */
function inSpec(
  clock: FakeClock,
  key: PropertyKey,
  virtual: VirtualCall<Link>,
  owner: unknown = clock,
): void {
  wrap(owner, key, (original) => standIn(original, () => linkTo(clock), virtual));
}

/** The clock's method, and the fake that calls it. The fake has copies of its properties. */
function methodAndFake(clock: FakeClock, owner: object | undefined, name: string): unknown[] {
  const found = owner ? [(owner as Bag)[name], beforeZonePatch(owner, name)] : [];
  const fake = found.findLast((it) => fakeClockOf(it) === clock);
  return [clock[name], fake].filter(Boolean);
}

/** What must serve a call in place of the fake function, if anything must. */
function routeOf(clock: FakeClock, name: string): AnyFunction | undefined {
  const displaced = clock[`_${name}`] as AnyFunction | undefined;
  const isUnderZone = fakeClockOf(beforeZonePatch(globalThis, name)) === clock;
  if (specEngine() && !isUnderZone) return currentTimers()[name as TimerName] ?? displaced;
  const isRealTime = Zone.current.get(RELEASED) === false;
  // zone.js goes on calling the function that it has patched, even when that clock is gone.
  return isRealTime || specEngine() || (isUnderZone && clock.methods.length === 0)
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
            const engine = specEngine();
            if (engine && isItsOwn) dropTwin(engine, Number(args[0]));
            return Reflect.apply(original, self, args);
          },
        }),
    );
  // Node's `clearImmediate` takes any object for one of its own, and then loses count of those.
  const isItsOwn = (handle: unknown): boolean =>
    isFakeHandle(handle) || timersOf(clock).some(({ id }) => id === handle);
  for (const [set, clear] of Object.values(FUNCTIONS_OF)) {
    if (set !== 'requestIdleCallback') route(set);
    route(clear, isItsOwn);
  }
  for (const [source, name] of Object.entries(JOBS)) {
    route(name);
    if (beforeZonePatch(name === 'nextTick' ? (globalThis.process ?? {}) : globalThis, name))
      continue;
    inSpec(clock, name, ({ engine }, [job, ...args]) =>
      engine.queueBackgroundMicrotask(source, () => job(...args)),
    );
  }
  // zone.js knows no idle callbacks, and each version of fake-timers has its own idea of them.
  inSpec(clock, 'requestIdleCallback', (link, _args, original) => {
    const id = link.asItself(original);
    const timers = timersOf(clock).filter((timer) => timer.id === id);
    giveTwins(
      link,
      timers,
      link.asItself(() => clock.now),
    );
    return id;
  });
  // These go straight to the clock's own list of timers.
  for (const name of ['setTimeout', 'setImmediate'] as const) {
    const promisified: VirtualCall<Link> = (_link, args) =>
      new Promise((resolve) => currentTimers()[name].call(globalThis, resolve, ...args));
    for (const owner of methodAndFake(clock, globalThis, name))
      inSpec(clock, PROMISIFIED, promisified, owner);
  }
}

function routeReadings(clock: FakeClock): void {
  let own = clock.now;
  Object.defineProperty(clock, 'now', {
    get: () => linkTo(clock)?.date ?? own,
    set: (time: number) => void (own = time),
  });
  const inMs: VirtualCall<Link> = (link, _args, real) => {
    const [ms, rest] = link.readDuration(real);
    return (ms as number) + rest;
  };
  const inNs: VirtualCall<Link> = (link, _args, real) => {
    const [ns, rest] = link.readDuration(real);
    return (ns as bigint) + BigInt(Math.round(rest * NS_PER_MS));
  };
  inSpec(clock, 'now', inMs, clock.performance ?? {});
  for (const owner of methodAndFake(clock, globalThis.process, 'hrtime'))
    inSpec(clock, 'bigint', inNs, owner);
  inSpec(clock, 'hrtime', (link, _args, real) => {
    const [[seconds, ns], rest] = link.readDuration(real as () => [number, number]);
    const total = ns + Math.round(rest * NS_PER_MS);
    return [seconds + Math.floor(total / NS_PER_SECOND), total % NS_PER_SECOND];
  });
}

function routeVerbs(clock: FakeClock): void {
  // A hook may have left jobs on the clock, which every verb runs first.
  const runOwnJobs = (clock.runMicrotasks as AnyFunction).bind(clock);
  for (const name of VERB_NAMES) {
    inSpec(clock, name, (link, [value]) => (runOwnJobs(), runVerb(link, name, value)));
    inSpec(
      clock,
      `${name}Async`,
      (link, [value]) => (runOwnJobs(), runVerbAsync(link, name, value)),
    );
  }
  inSpec(clock, 'countTimers', countTimers);
  inSpec(clock, 'reset', (link, _args, original) => link.reset(original));
  inSpec(clock, 'setSystemTime', (link, _args, original) => link.setDate(original));
  inSpec(clock, 'setTickMode', (link, [config], original) => {
    if ((config as { mode?: string }).mode !== 'manual') throw runnerCannotTickByItself();
    link.keepStill();
    return original();
  });
  wrap(clock, 'uninstall', (uninstall) => () => {
    linkTo(clock)?.end();
    const result: unknown = offClock(() => uninstall.call(clock));
    sources.reclaim();
    if (specEngine()) sources.refresh();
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

function fire(link: Link, timer: FakeTimer): void {
  const { clock, engine } = link;
  if (!timersOf(clock).includes(timer)) return dropTwin(engine, timer.id);
  const clear = clock[FUNCTIONS_OF[timer.type][1]] as AnyFunction;
  if (timer.interval === undefined) offClock(() => clear(timer.id));
  // A frame's argument is read from the clock.
  timer.func(...link.asItself(() => timer.args ?? []));
}

function giveTwins(link: Link, timers: readonly FakeTimer[], now: number): void {
  const describe = (timer: FakeTimer): RunnerTimer => ({
    id: timer.id,
    source: FUNCTIONS_OF[timer.type][0],
    dueIn: timer.callAt - now,
    period: timer.interval,
    fire: () => fire(link, timer),
  });
  mirror(link.engine, timers.map(describe));
}

/** Call it when a clock may just have been installed, or is being. */
export function noticeFakeTimers(): void {
  const clock = joinFakeTimers();
  const engine = specEngine();
  if (clock && engine) new Link(engine, clock, true).stopTicking(true);
  sources.reclaim();
}

/**
 * Nothing tells of the end of an installation, so this watches two of the assignments that it
 * makes. A fake is given its clock after it is assigned, so `setTimeout` is known by the next one.
 */
function followInstallation(): void {
  const stops = new Map<string, () => void>();
  for (const name of ['clearTimeout', 'Date']) {
    const onAssign = (): void => {
      const toCome = installedFakeClock()?.methods ?? [...stops.keys()];
      for (const [other, stop] of stops) if (other === name || !toCome.includes(other)) stop();
      noticeFakeTimers();
    };
    stops.set(name, watchGlobal(name, onAssign));
  }
  nativeMicrotask(() => stops.forEach((stop) => stop()));
}

beforeFakeTimersInstall(followInstallation);

/** Makes the installed clock one with a spec's. Returns the way to part them. */
export function joinFakeTimersTo(engine: Engine): () => void {
  joinFakeTimers();
  const clock = installedFakeClock();
  if (clock) {
    const link = new Link(engine, clock, false);
    link.stopTicking(false);
    giveTwins(
      link,
      timersOf(clock),
      offClock(() => clock.now),
    );
  }
  // With zone.js's flag there is no `Date` of ours to hear of an installation.
  const isDeaf = zoneSetting('disableDatePatching');
  const stopWatching = isDeaf ? watchGlobal('clearTimeout', noticeFakeTimers) : undefined;
  return () => {
    stopWatching?.();
    (engine.guest as Link | undefined)?.part();
  };
}
