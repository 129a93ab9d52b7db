import type { Clock } from './clock.js';
import { serialOf } from './timer.js';

const TIMERS_PER_ROUND = 10_000;
const MAX_ROUNDS = 100;

/**
 * Tells a wait that has no end from a long one. A poller that runs beside a deadline is on its way
 * somewhere, so the budget is renewed while an older timer can be reached at the present pace.
 */
export class AdvanceBudget {
  timersRun = 0;
  readonly #clock: Clock;
  readonly #perRound: number;
  #roundsLeft: number;
  #allowed = 0;
  #roundStartedAt = 0;
  #firstYoungSerial = 0;

  /** A `limit` is never renewed. */
  constructor(clock: Clock, limit: number | undefined) {
    this.#clock = clock;
    this.#perRound = limit ?? TIMERS_PER_ROUND;
    this.#roundsLeft = limit === undefined ? MAX_ROUNDS : 1;
    this.#startRound();
  }

  admitsTimer(): boolean {
    if (this.timersRun + 1 > this.#allowed) {
      if (this.#roundsLeft === 0 || !this.#isGettingSomewhere()) return false;
      this.#startRound();
    }
    this.timersRun++;
    return true;
  }

  #startRound(): void {
    this.#roundsLeft--;
    this.#allowed += this.#perRound;
    this.#roundStartedAt = this.#clock.now;
    // A deadline may be set by one of the round's first callbacks.
    this.#firstYoungSerial = this.#clock.nextSerial + this.#perRound / 2;
  }

  #isGettingSomewhere(): boolean {
    const { now, timers } = this.#clock;
    const reach = now + (now - this.#roundStartedAt) * this.#roundsLeft;
    return timers.some((timer) => serialOf(timer) < this.#firstYoungSerial && timer.dueAt <= reach);
  }
}
