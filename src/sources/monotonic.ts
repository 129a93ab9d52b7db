import { perSpec, type VirtualTime } from './source.js';

/** So many readings with no callback or movement between them can only be a busy wait. */
const BUSY_WAIT_READINGS = 100_000;
const BUSY_WAIT_STEP_MS = 1 / 64;

const watchOf = perSpec(() => ({ readings: 0, progress: 0, drift: 0 }));

/**
 * Ms since the spec began, for the sources that measure durations. It creeps forward under a busy
 * wait: zone.js leaves these sources real, so a loop that spins on one ends there, and must here.
 */
export function elapsed(time: VirtualTime): number {
  time.watcher?.onReading();
  time.catchUp?.();
  const { now, callbacksRun } = time.clock;
  const watch = watchOf(time);
  if (watch.progress !== now + callbacksRun) {
    watch.progress = now + callbacksRun;
    watch.readings = 0;
  }
  if (++watch.readings > BUSY_WAIT_READINGS) watch.drift += BUSY_WAIT_STEP_MS;
  return now + watch.drift;
}

/**
 * Continues a real monotonic clock that reads in ms. It starts on the next whole ms, so that it
 * never runs backwards and differences come out exact.
 */
export function continuing(readReal: () => number): (time: VirtualTime) => number {
  const startOf = perSpec(() => Math.ceil(readReal()));
  return (time) => startOf(time) + elapsed(time);
}
