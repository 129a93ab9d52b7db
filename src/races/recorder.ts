import type { Clock, StopRule } from '../clock/clock.js';
import { serialOf } from '#core';
import type { DrainKind, DrainWatcher } from '../engine/contracts.js';
import type { VirtualTimer } from '../engine/timers/virtual-timer.js';
import { extendHash } from './hash.js';
import {
  delayOf,
  type Delays,
  type Due,
  END_OF_TICK,
  END_OF_TIMERS,
  type Latency,
  latencyEndedBy,
  rivalsAmong,
  type Step,
  type Trace,
} from './trace.js';

interface Waiting extends Due {
  readonly hash: number;
}

/**
 * Gives each latency of one run its delay, and notes the steps that the clock takes. A latency is a
 * plain timer, and nothing here moves one, so real timers could give whatever the run does.
 */
export class Recorder implements DrainWatcher, Trace {
  readonly latencies: Latency[] = [];
  readonly steps: Step[] = [];
  readsTime = false;
  readonly #clock: Clock<VirtualTimer, Task>;
  readonly #delays: Delays;
  readonly #waiting = new Map<VirtualTimer, Waiting>();
  readonly #intervals = new Set<number>();
  /** The time of each anchor in this run. */
  readonly #anchorTimes = [0];
  /** The anchor that the present counts from, and with it each timer that is set. */
  #anchor = 0;
  /** Ids count from the first latency, so that what a framework sets up once does not shift them. */
  #firstSerial = 0;
  #hasLatencyEnded = false;

  constructor(clock: Clock<VirtualTimer, Task>, delays: Delays) {
    this.#clock = clock;
    this.#delays = delays;
  }

  nextDelay(maxMs: number): number {
    return delayOf(this.#delays, this.latencies.length, maxMs);
  }

  addLatency(timer: VirtualTimer, maxMs: number, label: string | undefined): void {
    if (this.latencies.length === 0) this.#firstSerial = serialOf(timer);
    const anchor = this.#anchor;
    const start = { anchor, offset: timer.dueAt - timer.delay - this.#anchorTimes[anchor]! };
    const startedAt = this.#clock.now;
    this.latencies.push({ start, maxMs, label, timer, startedAt, stepsBefore: this.steps.length });
    this.#anchorTimes.push(timer.dueAt);
    this.#addWaiting(timer, this.latencies.length, maxMs);
  }

  onReading(): void {
    // Until then the time is the same whatever the delays are.
    this.readsTime = this.#hasLatencyEnded;
  }

  watch(rule: StopRule<VirtualTimer>, kind: DrainKind): StopRule<VirtualTimer> {
    const clock = this.#clock;
    const endsAt = kind === 'jump' ? clock.now : rule.endsAt;
    const endIfKnown = this.#endOf(kind, endsAt);
    const serialLimit = kind === 'jump' || kind === 'tickQueued' ? clock.nextSerial : Infinity;
    return {
      endsAt: rule.endsAt,
      next: () => {
        const timer = rule.next();
        if (this.latencies.length === 0) return timer;
        const end = endIfKnown();
        if (!timer && !end) return timer;
        const at = timer?.dueAt ?? endsAt!;
        const { taken } = this.#addStep(at, timer, end, serialLimit);
        // After a jump the present is the end of the jump, whichever overdue timer runs.
        if (kind !== 'jump' && (timer || at >= clock.now)) this.#anchor = taken.anchor;
        return timer;
      },
    };
  }

  /** Returns a way to ask for the end of the drain that is starting, as a rival of its timers. */
  #endOf(kind: DrainKind, endsAt: number | undefined): () => Due | undefined {
    if (kind === 'open' || endsAt === undefined) return () => undefined;
    if (kind === 'toLastTimer' && this.#clock.timers.every(({ background }) => background))
      return () => undefined;
    const id = kind === 'toLastTimer' ? END_OF_TIMERS : END_OF_TICK;
    if (kind !== 'toLastTimer' || this.latencies.length === 0) {
      const anchor = this.#anchor;
      const end = { id, anchor, offset: endsAt - this.#anchorTimes[anchor]!, rank: Infinity };
      return () => end;
    }
    // Which of these comes last depends on the delays, so the end has no place until all have gone.
    const queued = this.#clock
      .timersInDueOrder()
      .filter(({ background }) => !background)
      .map((timer) => ({ timer, due: this.#waitingOf(timer) }));
    const lastOf = [...new Map(queued.map(({ due }) => [due.anchor, due])).values()];
    const end = { ...queued.at(-1)!.due, id, rank: Infinity, interval: undefined, lastOf };
    return () =>
      queued.some(({ timer, due }) => timer.heapIndex >= 0 && timer.order === due.rank)
        ? undefined
        : end;
  }

  /** Timers that were first set from `serialLimit` on are not for this drain to run. */
  #addStep(
    at: number,
    timer: VirtualTimer | undefined,
    end: Due | undefined,
    serialLimit: number,
  ): Step {
    const taken = timer ? this.#waitingOf(timer) : end!;
    const others: Due[] = [];
    const consider = (due: Due): void => {
      if (due.anchor !== taken.anchor) others.push(due);
    };
    let waiting = 0;
    for (const other of this.#clock.timers) {
      const due = this.#waitingOf(other);
      // A sum, because the clock keeps its timers in no useful order.
      waiting = (waiting + due.hash) | 0;
      if (other.serial < serialLimit && other.dueAt >= at) consider(due);
    }
    if (end) consider(end);
    const step = {
      at: Math.max(at, this.#clock.now),
      taken,
      timer,
      others,
      rivals: rivalsAmong(others),
      waiting,
    };
    this.steps.push(step);
    this.#hasLatencyEnded ||= latencyEndedBy(step, this) !== undefined;
    return step;
  }

  /** Every step looks at every timer, so one that is new was set since the last, at this anchor. */
  #waitingOf(timer: VirtualTimer): Waiting {
    const known = this.#waiting.get(timer);
    return known?.rank === timer.order ? known : this.#addWaiting(timer, this.#anchor, timer.delay);
  }

  #addWaiting(timer: VirtualTimer, anchor: number, length: number): Waiting {
    const id = serialOf(timer) - this.#firstSerial;
    const offset = timer.dueAt - this.#anchorTimes[anchor]!;
    const hash = extendHash(extendHash(0, id), Math.round(length * 1000)) | 0;
    const interval = this.#waiting.get(timer)?.interval ?? this.#newInterval(timer, anchor, offset);
    const waiting = { id, anchor, offset, rank: timer.order, interval, hash };
    this.#waiting.set(timer, waiting);
    return waiting;
  }

  /** An interval goes by its first moment, which the firings of others do not shift. */
  #newInterval(timer: VirtualTimer, anchor: number, offset: number): number | undefined {
    if (timer.kind !== 'interval') return undefined;
    let interval = [anchor, Math.round(offset * 1000), Math.round(timer.delay * 1000)].reduce(
      extendHash,
      0,
    );
    while (this.#intervals.has(interval)) interval++;
    this.#intervals.add(interval);
    return interval;
  }
}
