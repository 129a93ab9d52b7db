import type { Clock } from '../clock/clock.js';
import type { VirtualTimer } from './timers/virtual-timer.js';

/** Links of a chain that run with no wait at all. Honest work is rarely so deep. */
const FREE_GENERATIONS = 1000;
/** After those, each link waits this share of the time that its verb has taken so far. */
const SHARE_OF_ELAPSED = 1 / 100;
const LONGEST_WAIT_MS = 3_600_000;

/**
 * Real time passes while work renews itself, and virtual time would stand still. This makes such
 * work wait, ever longer, so that the clock gets anywhere in a few thousand callbacks.
 *
 * A foreground chain under a synchronous verb gets no share: it hangs zone.js, and is reported.
 */
export class FairShare {
  readonly #clock: Clock<VirtualTimer, Task>;
  /** The depth in its chain of the timer that ran last. What is set after it descends from it. */
  #generation = 0;
  #verbStartedAt = 0;
  #backgroundRuns = 0;
  #coversForeground = false;

  constructor(clock: Clock<VirtualTimer, Task>) {
    this.#clock = clock;
  }

  /** A verb starts. Returns what `endVerb` needs. */
  startVerb(coversForeground: boolean): boolean {
    const outer = this.#coversForeground;
    this.#coversForeground = coversForeground;
    if (this.#clock.running.length === 0) {
      this.#verbStartedAt = this.#clock.now;
      this.#backgroundRuns = 0;
    }
    return outer;
  }

  endVerb(outer: boolean): void {
    this.#coversForeground = outer;
    if (this.#clock.running.length === 0) this.#generation = 0;
  }

  onRun(timer: VirtualTimer): void {
    this.#generation = timer.generation;
    if (timer.background) this.#backgroundRuns++;
  }

  waitOf(timer: VirtualTimer): number {
    const needsNoTime = timer.delay < 1 || timer.plan.awaitsIdleness;
    timer.generation = needsNoTime ? this.#generation + 1 : 0;
    if (timer.background && this.#backgroundRuns > this.#clock.guard.limit) {
      timer.generation = Infinity;
    }
    return this.#isHeldBack(timer) ? this.#longerWait(timer) : timer.delay;
  }

  #isHeldBack({ generation, background }: VirtualTimer): boolean {
    return generation > FREE_GENERATIONS && (background || this.#coversForeground);
  }

  /** It ends with the next timer that is on time, so that a poller sees what that did at once. */
  #longerWait({ delay }: VirtualTimer): number {
    const { now, timers } = this.#clock;
    let wait = Math.min(
      Math.floor((now - this.#verbStartedAt) * SHARE_OF_ELAPSED),
      LONGEST_WAIT_MS,
    );
    for (const other of timers) {
      if (!this.#isHeldBack(other)) wait = Math.min(wait, other.dueAt - now);
    }
    return Math.max(wait, delay, 1);
  }
}
