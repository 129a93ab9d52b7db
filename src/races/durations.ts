// Runs that vary how long the answers take, for a spec that reads the time.
import { Timing } from './timing.js';
import { delayOf, type Delays, type Trace } from './trace.js';

const MAX_EXTREMES = 20;
/** So many of the extremes are the quickest form of an order. */
const MAX_ORDERS = 10;

// The spread is a lattice, after Korobov. As SHARES is prime, each latency gets each share of its
// bound once. The powers of SHUFFLE keep neighbouring latencies from rising and falling together.
const SHARES = 41;
const SHUFFLE = 6;
/** The golden section of SHARES, so that the spread is even however soon it is cut short. */
const STRIDE = 25;

function quickestOf({ latencies, steps }: Trace): Delays | undefined {
  const timing = new Timing();
  for (const latency of latencies) timing.addLatency(latency);
  for (const { taken, rivals } of steps) timing.addStep(taken, rivals);
  return timing.shortestDelays();
}

/** One latency takes no time and the others their maximum, and then the other way round. */
function* corners(latencyCount: number): Generator<Delays> {
  for (let odd = 0; odd < latencyCount; odd++) {
    yield (index, maxMs) => (index === odd ? 0 : maxMs);
    yield (index, maxMs) => (index === odd ? maxMs : 0);
  }
}

function* spread(): Generator<Delays> {
  for (let run = 1; run < SHARES; run++) {
    yield (index, maxMs) => {
      let share = (run * STRIDE) % SHARES;
      for (let power = index % (SHARES - 1); power > 0; power--) share = (share * SHUFFLE) % SHARES;
      return Math.round((maxMs * share) / SHARES);
    };
  }
}

/** The delays that are yet to be tried: the extremes first, then an even spread. */
export class Durations {
  /** The latencies of each run since the first that read the time. */
  readonly #tried: (readonly { readonly maxMs: number; readonly delay: number }[])[] = [];
  /** The search gives an order its longest delays. Its shortest put answers just after timers. */
  readonly #quickest: (Delays | undefined)[] = [];
  #latencyCount = 0;
  #left: Delays[] | undefined;

  noteRun(trace: Trace): void {
    if (!trace.readsTime && this.#tried.length === 0) return;
    this.#tried.push(trace.latencies.map(({ maxMs, timer }) => ({ maxMs, delay: timer.delay })));
    if (!trace.readsTime || this.#left) return;
    this.#latencyCount = Math.max(this.#latencyCount, trace.latencies.length);
    if (this.#quickest.length < MAX_ORDERS) this.#quickest.push(quickestOf(trace));
  }

  /** Nothing, while no run has read the time. */
  take(): Delays | undefined {
    if (this.#tried.length === 0) return undefined;
    this.#left ??= [...this.#extremes(), ...spread()];
    while (this.#left[0] && this.#wasTried(this.#left[0])) this.#left.shift();
    return this.#left.shift();
  }

  #extremes(): Delays[] {
    const quickest = this.#quickest.filter((delays) => delays !== undefined);
    return [() => 0, ...quickest, ...corners(this.#latencyCount)].slice(0, MAX_EXTREMES);
  }

  #wasTried(delays: Delays): boolean {
    return this.#tried.some((run) =>
      run.every(({ maxMs, delay }, index) => delayOf(delays, index, maxMs) === delay),
    );
  }
}
