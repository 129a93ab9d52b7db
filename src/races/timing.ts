import { type Delays, type Due, type Latency, listed, type Moment } from './trace.js';

/** The least that two events are kept apart. A power of two, so that sums of it are exact. */
const FINEST_GAP_MS = 2 ** -10;
/** Far below that, and far above the rounding of a sum of fractions. */
const SAME_TIME_MS = 1e-7;
const MAX_ANCHORS = 2 ** 26;

/** The time of anchor `of` is at most `limit` ms after that of anchor `from`. */
interface Bound {
  readonly of: number;
  readonly from: number;
  readonly limit: number;
  /** Whether it may reach the limit: as a latency may, or as an event may that wins the tie. */
  readonly reach: 'always' | 'byTie' | 'never';
}

function inOrder(first: Moment, firstRank: number, second: Due): Bound {
  return {
    of: first.anchor,
    from: second.anchor,
    limit: second.offset - first.offset,
    reach: firstRank < second.rank ? 'byTie' : 'never',
  };
}

/**
 * The latest time of each anchor within `bounds`, or nothing if they contradict one another. These
 * are shortest paths, by Bellman and Ford. `gap` keeps apart the events that may not tie.
 */
function latestTimes(
  bounds: readonly Bound[],
  anchors: number,
  gap: number,
  allowsTies: boolean,
): number[] | undefined {
  const times = new Array<number>(anchors).fill(Infinity);
  times[0] = 0;
  for (let round = 0; round <= anchors && times[0] === 0; round++) {
    let moved = false;
    for (const { of, from, limit, reach } of bounds) {
      const mayReach = reach === 'always' || (reach === 'byTie' && allowsTies);
      const latest = times[from]! + (mayReach ? limit : limit - gap);
      if (latest < times[of]! - SAME_TIME_MS) {
        times[of] = latest;
        moved = true;
      }
    }
    if (!moved) return times;
  }
  return undefined;
}

/** As `latestTimes`, with whole ms between events where there is room for that. */
function roundestTimes(
  bounds: readonly Bound[],
  anchors: number,
  allowsTies: boolean,
): number[] | undefined {
  let times = latestTimes(bounds, anchors, 1, allowsTies);
  if (!times && !latestTimes(bounds, anchors, FINEST_GAP_MS, allowsTies)) return undefined;
  for (let gap = 1 / 2; !times; gap /= 2) times = latestTimes(bounds, anchors, gap, allowsTies);
  return times;
}

/** What the steps of a run so far demand of its delays, and the delays for one step more. */
export class Timing {
  readonly #latencies: Latency[] = [];
  readonly #ranges: Bound[] = [];
  /** The tightest for each pair of anchors. */
  readonly #orders = new Map<number, Bound>();

  get latencyCount(): number {
    return this.#latencies.length;
  }

  addLatency(latency: Latency): void {
    const end = this.#latencies.push(latency);
    const { anchor, offset } = latency.start;
    this.#ranges.push(
      { of: end, from: anchor, limit: offset + latency.maxMs, reach: 'always' },
      { of: anchor, from: end, limit: -offset, reach: 'always' },
    );
  }

  addStep(taken: Due, rivals: readonly Due[]): void {
    for (const rival of rivals) {
      const bound = inOrder(taken, taken.rank, rival);
      const pair = bound.of + bound.from * MAX_ANCHORS;
      const limit = this.#orders.get(pair)?.limit ?? Infinity;
      if (bound.limit < limit || (bound.limit === limit && bound.reach === 'never')) {
        this.#orders.set(pair, bound);
      }
    }
  }

  /** The longest delays that give the steps so far, and then `next` ahead of `others`, if any do. */
  delaysFor(next: Due, others: readonly Due[]): Delays | undefined {
    const bounds = [...this.#ranges, ...this.#orders.values()];
    for (const moment of next.lastOf ?? [next]) {
      for (const other of others)
        if (other !== next) bounds.push(inOrder(moment, next.rank, other));
    }
    const times = this.#latestTimes(bounds);
    return times && this.#delaysAt(times);
  }

  /** The shortest delays that give the steps so far, if any do. */
  shortestDelays(): Delays | undefined {
    // The earliest times are the latest ones of a clock that runs backwards.
    const bounds = [...this.#ranges, ...this.#orders.values()];
    const times = this.#latestTimes(bounds.map((it) => ({ ...it, of: it.from, from: it.of })));
    return times && this.#delaysAt(times.map((time) => -time));
  }

  #latestTimes(bounds: readonly Bound[]): number[] | undefined {
    const anchors = this.#latencies.length + 1;
    // With fractions such as 0.1, rounding decides a tie. So there a tie is the last resort.
    const isExact = bounds.every(({ limit }) => Number.isInteger(limit / FINEST_GAP_MS));
    return (
      (isExact ? undefined : roundestTimes(bounds, anchors, false)) ??
      roundestTimes(bounds, anchors, true)
    );
  }

  #delaysAt(times: readonly number[]): Delays {
    return listed(
      this.#latencies.map(({ start, maxMs }, index) => {
        const delay = times[index + 1]! - times[start.anchor]! - start.offset;
        if (delay > maxMs - SAME_TIME_MS) return undefined;
        return delay < SAME_TIME_MS ? 0 : delay;
      }),
    );
  }
}
