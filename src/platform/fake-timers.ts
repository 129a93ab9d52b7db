// What we know of the inside of @sinonjs/fake-timers, which most runners use for their fake clock.
// spec/node/fake-timers.spec.js pins it.
import { beforeZonePatch, ORIGINAL_FUNCTION_KEY } from './zone-internals.js';

type Bag = Record<string, unknown>;

export interface FakeTimer {
  readonly func: (...args: unknown[]) => void;
  readonly args?: unknown[];
  readonly id: number;
  readonly callAt: number;
  readonly delay?: number;
  readonly interval?: number;
  readonly type: 'Timeout' | 'Interval' | 'Immediate' | 'AnimationFrame' | 'IdleCallback';
}

export interface TickMode {
  readonly mode: string;
}

/** What `install` reads on the global `Date` before it replaces anything. */
export const INSTALL_CHECK_KEY = 'isFake';

/** Each faked function calls the method of its name, and so does each verb of a runner. */
export interface FakeClock extends Bag {
  now: number;
  readonly loopLimit: number;
  /** The names of the faked globals. It is empty once the clock is uninstalled. */
  readonly methods: readonly string[];
  /** Whether it ticks by itself. Versions before 15 have only the real interval that does it. */
  readonly tickMode?: TickMode;
  readonly attachedInterval?: unknown;
  readonly jobs?: readonly unknown[];
  readonly timers?: Map<number, FakeTimer> | Record<number, FakeTimer>;
}

/** The clock that has put `faked` in place of a global, if one has. */
export function fakeClockOf(faked: unknown): FakeClock | undefined {
  const clock = (faked as { clock?: FakeClock } | undefined)?.clock;
  return Array.isArray(clock?.methods) ? clock : undefined;
}

/** The same, unless that clock has been uninstalled since. */
export function installedClockOf(faked: unknown): FakeClock | undefined {
  const clock = fakeClockOf(faked);
  return clock?.methods.length ? clock : undefined;
}

/** It asks several globals, as any of them may be left real or lie under a spy. */
export function installedFakeClock(): FakeClock | undefined {
  return (
    installedClockOf(globalThis.setTimeout) ??
    installedClockOf(globalThis.Date) ??
    installedClockOf(globalThis.setInterval) ??
    installedClockOf(globalThis.clearTimeout) ??
    // Where the runner's configuration turned it on, zone.js has patched its functions.
    installedClockOf(beforeZonePatch(globalThis, 'setTimeout'))
  );
}

export const PROMISIFIED: symbol = Symbol.for('nodejs.util.promisify.custom');

/** Jest's legacy `setTimeout` is a mock function. Unlike a spy, it has a promisified form. */
export function hasLegacyFakeTimers(): boolean {
  const found = globalThis.setTimeout as unknown as Bag | undefined;
  return found?._isMockFunction === true && Object.hasOwn(found, PROMISIFIED);
}

export function timersOf({ timers = {} }: FakeClock): FakeTimer[] {
  return typeof (timers as Bag).values === 'function'
    ? [...(timers as Map<number, FakeTimer>).values()]
    : Object.values(timers);
}

/** Whether it is an object that fake-timers returned for a timer, which may be long gone. */
export function isFakeHandle(handle: unknown): boolean {
  return typeof handle === 'object' && handle !== null && Object.hasOwn(handle, Symbol.toPrimitive);
}

function displacedBy(faked: unknown, owner: object, name: string): unknown {
  const kept = Object.getOwnPropertyDescriptor(fakeClockOf(faked) ?? {}, `_${name}`);
  return kept?.get ? kept.get.call(owner) : kept?.value;
}

/** `owner[name]`, or what a fake clock has displaced there. */
export function withoutFakes<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
): Owner[Name] {
  return (displacedBy(owner[name], owner, name) ?? owner[name]) as Owner[Name];
}

/** The platform's own function, from under zone.js's patch and fake clocks, in whichever order. */
export function nativeFunction<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
): Owner[Name] {
  const peel = (layer: unknown): unknown => {
    const inner = displacedBy(layer, owner, name) ?? (layer as Bag)?.[ORIGINAL_FUNCTION_KEY];
    return inner && inner !== layer ? peel(inner) : layer;
  };
  return peel(owner[name]) as Owner[Name];
}
