// A hook may have left timers on the runner's fake clock. Each gets a twin on the spec's clock.
import type { Engine } from '../../engine/engine.js';
import type { VirtualTaskData, VirtualTimer } from '../../engine/timers/virtual-timer.js';
import { perSpec } from '../../sources/source.js';

export interface RunnerTimer {
  /** What the runner's clock knows it by. */
  readonly id: unknown;
  readonly source: string;
  readonly dueIn: number;
  /** Nothing, if it fires once. */
  readonly period: number | undefined;
  /** Runs its callback, and takes one that fires once off the runner's clock. */
  fire(): void;
}

const twinsOf = perSpec(() => new Map<unknown, unknown>());
const twinCallbacks = new WeakSet<object>();

/** The twins are background timers, as zone.js never saw them, unless the spec adopts timers. */
export function mirror(engine: Engine, timers: readonly RunnerTimer[]): void {
  const setTwin = (timer: RunnerTimer, delay: number): void => {
    const { id, source, period } = timer;
    const callback = (): void => {
      if (period === undefined) twinsOf(engine).delete(id);
      else setTwin(timer, period);
      engine.background.suspend(timer.fire);
    };
    twinCallbacks.add(callback);
    const background = period !== undefined || !engine.adoptsTimers;
    twinsOf(engine).set(id, engine.setTimer({ source, delay, callback, background }));
  };
  if (timers.length > 0) engine.zone.run(() => timers.forEach((it) => setTwin(it, it.dueIn)));
}

export function dropTwin(engine: Engine, id: unknown): void {
  engine.clearTimer(twinsOf(engine).get(id));
  twinsOf(engine).delete(id);
}

export function isTwin(timer: VirtualTimer): boolean {
  return twinCallbacks.has(timer.task.callback);
}

/** Whether the timer came through one of the named globals, and is in the foreground. */
export function cameThrough(names: readonly string[], timer: VirtualTimer): boolean {
  const { plan } = timer.task.data as VirtualTaskData;
  return !plan && !timer.background && names.includes(timer.source);
}

/** The timers that the runner's clock would hold, had it been alone since `firstSerial`. */
export function heldByRunner(
  names: readonly string[],
  firstSerial: number,
): (timer: VirtualTimer) => boolean {
  return (timer) => (timer.serial >= firstSerial && cameThrough(names, timer)) || isTwin(timer);
}
