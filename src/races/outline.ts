// The outline of a run is its trace without the firings of its steady intervals. Orders that have
// the same outline differ only in which firing an answer follows.
import { type Due, END_OF_TIMERS, rivalsAmong, type Trace } from './trace.js';

/** With fewer there is little to save, and each is likely to matter: RxJS uses one as a timeout. */
const STEADY_FIRINGS = 3;

/** Each firing shifts the ids of later timers. But on each anchor only one event can be next. */
export function idInOutline({ id, anchor }: Due): number {
  return id >= END_OF_TIMERS ? id : anchor;
}

/** The intervals that fire again and again in `trace`. */
export function steadyIntervalsOf({ steps }: Trace): number[] {
  const firings = new Map<number, number>();
  for (const { taken } of steps) {
    const { interval } = taken;
    if (interval !== undefined) firings.set(interval, (firings.get(interval) ?? 0) + 1);
  }
  return [...firings.keys()].filter((interval) => firings.get(interval)! >= STEADY_FIRINGS);
}

export function outlineOf(trace: Trace, steady: ReadonlySet<number>): Trace {
  const isKept = ({ interval }: Due): boolean => interval === undefined || !steady.has(interval);
  const keptBefore = [0];
  for (const { taken } of trace.steps) keptBefore.push(keptBefore.at(-1)! + Number(isKept(taken)));
  return {
    readsTime: trace.readsTime,
    latencies: trace.latencies.map((it) => ({ ...it, stepsBefore: keptBefore[it.stepsBefore]! })),
    steps: trace.steps
      .filter(({ taken }) => isKept(taken))
      .map((step) => ({ ...step, rivals: rivalsAmong(step.others.filter(isKept)) })),
  };
}
