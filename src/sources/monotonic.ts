import { perSpec, type VirtualTime } from './source.js';

/** So many readings with no callback or movement between them can only be a busy wait. */
const BUSY_WAIT_READINGS = 100_000;
const BUSY_WAIT_STEP_MS = 1 / 64;

/** A spec may well read the date in a long loop and expect no change, so this takes far more. */
const BUSY_WAIT_DATE_READINGS = 25_000_000;
const DATE_READINGS_PER_MS = 100;

/** Counts a spec's readings, and starts again at each callback or movement of its clock. */
function readingsInARow(): (time: VirtualTime) => number {
  const countOf = perSpec(() => ({ readings: 0, progress: 0 }));
  return (time) => {
    const count = countOf(time);
    const progress = time.clock.now + time.clock.callbacksRun;
    if (count.progress !== progress) count.readings = 0;
    count.progress = progress;
    return ++count.readings;
  };
}

const countDurationReading = readingsInARow();
const countDateReading = readingsInARow();
const driftOf = perSpec(() => ({ ms: 0 }));

/** The date in whole ms. It creeps forward under a busy wait, which real time would end. */
export function readDate(time: VirtualTime): number {
  // A plain spec cannot count on the date standing still.
  const patience = time.standsForRealTime ? BUSY_WAIT_READINGS : BUSY_WAIT_DATE_READINGS;
  const beyond = countDateReading(time) - patience;
  if (beyond === 0 && !time.standsForRealTime) time.warnOfBusyWait();
  if (beyond > 0 && beyond % DATE_READINGS_PER_MS === 0) time.setWallTime(time.wallTime + 1);
  return Math.floor(time.wallTime);
}

/**
 * Ms since the spec began, for the sources that measure durations. It creeps forward under a busy
 * wait: zone.js leaves these sources real, so a loop that spins on one ends there, and must here.
 */
export function elapsed(time: VirtualTime): number {
  time.watcher?.onReading();
  time.catchUp?.();
  const drift = driftOf(time);
  if (countDurationReading(time) > BUSY_WAIT_READINGS) drift.ms += BUSY_WAIT_STEP_MS;
  return time.clock.now + drift.ms;
}

/**
 * Continues a real monotonic clock that reads in ms. It starts on the next whole ms, so that it
 * never runs backwards and differences come out exact.
 */
export function continuing(readReal: () => number): (time: VirtualTime) => number {
  const startOf = perSpec(() => Math.ceil(readReal()));
  return (time) => startOf(time) + elapsed(time);
}
