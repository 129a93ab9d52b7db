// How long, in real time, a spec that waits is given for each thing that is not on its clock.
import type { Engine } from '../engine/engine.js';
import { RealWork } from '../engine/real-work.js';
import { realNow } from '../platform/real-time.js';
import { realTasks } from './real-timers.js';

// A round is one `stuckTimeout` with no news.
const ROUNDS_FOR_REAL_TIMERS = 10;
/** A native promise may stand for work that we cannot see, such as `import()` in a browser. */
const ROUNDS_FOR_UNSEEN_WORK = 4;
/** After these we stop looking, so that no timer of ours keeps a process alive. */
const ROUNDS_WATCHED = 100;

export class Patience {
  /** The work that code inside `realAsync` has in flight. */
  readonly workOfRealAsync = new RealWork({
    latestTimer: undefined,
    ignoresWork: false,
    onWorkEnd() {},
  });
  readonly #engine: Engine;
  readonly #stuckTimeout: number;
  #heldSince: number | undefined;
  #movedAt = 0;
  #mayHaveUnseenWork = false;

  constructor(engine: Engine, stuckTimeout: number) {
    this.#engine = engine;
    this.#stuckTimeout = stuckTimeout;
  }

  /**
   * Whether real work must end before the next timer runs. Work that renews itself would hold the
   * clock for ever, so after a while the clock goes on at the pace of real time.
   */
  waitsForWork(): boolean {
    const { realWork, clock } = this.#engine;
    if (realWork.holding.length === 0) {
      this.#heldSince = undefined;
      return false;
    }
    const now = realNow();
    if (this.#heldSince === undefined) this.#heldSince = this.#movedAt = now;
    const dueIn = (clock.nextTimer()?.dueAt ?? clock.now) - clock.now;
    if (now - this.#heldSince < this.#stuckTimeout || now - this.#movedAt < dueIn) return true;
    this.#movedAt = now;
    return false;
  }

  /** The function of `realAsync` has returned `result`. */
  noteRealResult(result: unknown): void {
    this.#mayHaveUnseenWork ||= !(result instanceof Promise);
  }

  expectsRealTimer(roundsSpent = 0): boolean {
    const roundsLeft = ROUNDS_FOR_REAL_TIMERS - roundsSpent;
    return roundsLeft > 0 && realTasks.hasTimerDueWithin(roundsLeft * this.#stuckTimeout);
  }

  /** What to do after so many rounds. `inRealAsync` says that `realAsync` holds the clock. */
  verdict(rounds: number, inRealAsync: boolean): 'stuck' | 'wait' | 'leave' {
    const { clock, realWork } = this.#engine;
    if (!inRealAsync) {
      return realWork.holding.length === 0 && this.expectsRealTimer(rounds) ? 'wait' : 'stuck';
    }
    // It has no time limit of ours, unless it can only be waiting for the clock that it holds.
    if (!clock.nextTimer() || rounds >= ROUNDS_WATCHED) return 'leave';
    const hasCause =
      this.workOfRealAsync.inFlight.length + realWork.inFlight.length > 0 ||
      this.expectsRealTimer(rounds) ||
      (this.#mayHaveUnseenWork && rounds < ROUNDS_FOR_UNSEEN_WORK);
    return hasCause ? 'wait' : 'stuck';
  }
}
