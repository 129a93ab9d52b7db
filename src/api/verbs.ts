import {
  checkBoolean,
  checkDuration,
  checkNotNegative,
  checkOptions,
  checkTime,
  drains,
  oneTimer,
  requireEngine,
  unexpectedNextTimer,
} from '#core';
import type { TickOptions } from '../compat/fake-async-test-zone-spec.js';

const TICK_CHECKS = { processNewMacroTasksSynchronously: checkBoolean };
/** Far below any delay that matters, and far above the rounding of a sum of fractions. */
const SAME_TIME_MS = 1e-6;

/**
 * Advances the clock by `ms`, running the timers that come due and their microtasks.
 *
 * `true` is short for `{ processNewMacroTasksSynchronously: false }`.
 */
export function tick(ms = 0, options: TickOptions | boolean = false): void {
  checkNotNegative('The time of tick()', ms);
  const queuedOnly =
    typeof options === 'boolean'
      ? options
      : checkOptions('tick()', options, TICK_CHECKS).processNewMacroTasksSynchronously === false;
  const engine = requireEngine();
  engine.runSync(drains.advanceBy(engine, ms, { queuedOnly }));
}

/**
 * Advances the clock until only intervals, frames and background timers remain, and returns the
 * elapsed ms. Throws after `maxTurns` timers. RxJS's timers are intervals.
 */
export function flush(maxTurns: number = drains.DEFAULT_MAX_TURNS): number {
  checkNotNegative('The maxTurns of flush()', maxTurns);
  const engine = requireEngine();
  return engine.runSync(drains.timeouts(engine, maxTurns));
}

/** Runs the pending microtasks, and those that they queue. The clock does not move. */
export function flushMicrotasks(): void {
  const engine = requireEngine();
  engine.runSync(drains.microtasks(engine));
}

/**
 * Lets `ms` pass while nothing can run, as when the thread is blocked or a laptop sleeps. Then every
 * overdue timer fires once, in due order, at the new time.
 */
export function jump(ms: number): void {
  checkDuration('The time of jump()', ms);
  const engine = requireEngine();
  engine.runSync(drains.jump(engine, ms));
}

/**
 * Advances to the next timer, runs it alone, and returns the elapsed ms. Throws if there is none,
 * or if `expectedDelay` is given and the timer is not that far away.
 */
export function tickToNext(expectedDelay?: number): number {
  if (expectedDelay !== undefined) {
    checkNotNegative('The expectedDelay of tickToNext()', expectedDelay);
  }
  const engine = requireEngine();
  const { clock } = engine;
  return engine.runSync(
    drains.drain(engine, () => {
      const next = clock.nextTimer();
      if (!next) {
        throw new Error('tickToNext() found no pending timer. It has run, or was never set.');
      }
      const dueIn = Math.max(0, next.dueAt - clock.now);
      if (expectedDelay !== undefined && Math.abs(dueIn - expectedDelay) > SAME_TIME_MS) {
        throw unexpectedNextTimer(expectedDelay, clock);
      }
      return oneTimer(clock);
    }),
  );
}

/** Intervals stop repeating and are no longer leaks. The firing that is queued still happens. */
export function discardPeriodicTasks(): void {
  requireEngine().excuseIntervals();
}

/** Moves the wall clock. No timer fires or moves, and `performance.now()` is unaffected. */
export function setSystemTime(time: Date | number): void {
  const ms = checkTime('The time of setSystemTime()', time);
  requireEngine().setWallTime(ms);
}
