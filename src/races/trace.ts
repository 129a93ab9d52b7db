// What one run did, in terms that hold for other delays too.
import type { ReportedTimer } from '../reports/timer-report.js';

/** So many ms after the end of a latency. They count from 1, and anchor 0 is the spec's start. */
export interface Moment {
  readonly anchor: number;
  readonly offset: number;
}

/** Something that waits for its moment: a timer, the end of a latency, or the end of a drain. */
export interface Due extends Moment {
  /** The same in every run that has taken the same steps so far. */
  readonly id: number;
  /** Of two that are due together, the lower comes first. */
  readonly rank: number;
  /** For an interval, a number that is the same at each of its firings, and in other runs. */
  readonly interval?: number;
  /** It comes with the last of these. Its own anchor and offset are those of this run's last. */
  readonly lastOf?: readonly Moment[];
}

/** The id of the moment at which a tick or a jump is over. No timer's id gets so high. */
export const END_OF_TICK: number = 2 ** 31 - 1;
/** The same for an advance to the last timer, with which a spec ends. */
export const END_OF_TIMERS: number = END_OF_TICK - 1;

export interface Latency {
  readonly start: Moment;
  readonly maxMs: number;
  readonly label: string | undefined;
  readonly timer: ReportedTimer;
  readonly startedAt: number;
  /** How many steps came before its start. */
  readonly stepsBefore: number;
}

export interface Step {
  readonly at: number;
  readonly taken: Due;
  /** Nothing, for the end of a drain. */
  readonly timer: ReportedTimer | undefined;
  /** All that waited on other anchors. */
  readonly others: readonly Due[];
  /** The earliest of those on each anchor. With other delays, one may come first. */
  readonly rivals: readonly Due[];
  /** A hash of all that waited. */
  readonly waiting: number;
}

/** It begins with the first latency, as there is nothing to vary before that. */
export interface Trace {
  readonly latencies: readonly Latency[];
  readonly steps: readonly Step[];
  /** Whether the spec read the time once a latency had ended. */
  readonly readsTime: boolean;
}

/** The delay of each latency. `index` counts them from 0, in the order they start. */
export type Delays = (index: number, maxMs: number) => number;

/** A latency that has no delay in the list takes its maximum. */
export function listed(delays: readonly (number | undefined)[]): Delays {
  return (index, maxMs) => delays[index] ?? maxMs;
}

export function delayOf(delays: Delays, index: number, maxMs: number): number {
  return Math.min(delays(index, maxMs), maxMs);
}

function precedes(a: Due, b: Due): boolean {
  return a.offset < b.offset || (a.offset === b.offset && a.rank < b.rank);
}

export function rivalsAmong(others: readonly Due[]): Due[] {
  const rivals = new Map<number, Due>();
  for (const due of others) {
    // An end that may move to another anchor cannot stand for the timers behind it.
    const key = due.lastOf ? -1 : due.anchor;
    const earliest = rivals.get(key);
    if (!earliest || precedes(due, earliest)) rivals.set(key, due);
  }
  return [...rivals.values()].sort((a, b) => a.id - b.id);
}

/** The latency that ends in `step`, if one does. */
export function latencyEndedBy({ taken, timer }: Step, { latencies }: Trace): Latency | undefined {
  const latency = latencies[taken.anchor - 1];
  return latency?.timer === timer ? latency : undefined;
}
