// May the clock move? A waiting body, the async verbs and the ending all ask here, and nowhere else.
import { serialOf } from '../clock/timer.js';
import type { Engine } from '../engine/engine.js';
import { RealWork, type Work } from '../engine/real-work.js';
import { realNow } from '../platform/real-time.js';
import { HookTimeouts, realTimers } from './real-timers.js';

/** A number is the real ms after which to ask again, unless there is news before. */
export type Verdict = 'move' | 'stuck' | number;

/**
 * - `body` is a body or a hook of `fakeAsync`. It fails if nothing comes, or short work never ends.
 * - `verb` is an async verb or the ending. It goes on without such work.
 * - `runner` is the runner, on a clock that advances by itself. It has a time limit of its own, so
 *   nothing is given up.
 */
export type Waiter = 'body' | 'verb' | 'runner';

const POLL_MS = 1;
// These count in `stuckTimeout`s with no news.
const PATIENCE_FOR_REAL_TIMERS = 10;
/** A native promise may stand for work that we cannot see, such as `import()` in a browser. */
const PATIENCE_FOR_UNSEEN_WORK = 4;
/** After this we stop looking, so that no timer of ours keeps a process alive. */
const PATIENCE_FOR_REAL_ASYNC = 100;

export class ClockRule {
  /** The calls of `realAsync` that are under way, and what they have started. */
  readonly realAsync = {
    calls: 0,
    mayHaveUnseenWork: false,
    work: new RealWork({ latestTimer: undefined, ignoresWork: false, onWorkEnd() {} }),
  };
  /** The work that the clock has gone on without. */
  readonly outrun = new Set<Work>();
  /** Whether the clock had nowhere to go at the last verdict. */
  isIdle = false;
  /** The work for which the last verdict had real time pass. */
  heldBy: Work | undefined;
  readonly #engine: Engine;
  readonly #patience: number;
  readonly #hookTimeouts: HookTimeouts;
  #quietSince: number | undefined;
  #standingSince: number | undefined;
  /** While the clock keeps pace: the real time that its present stands for. */
  #pacedUntil: number | undefined;

  constructor(engine: Engine, stuckTimeout: number) {
    this.#engine = engine;
    this.#patience = stuckTimeout;
    this.#hookTimeouts = new HookTimeouts(engine.realWork);
  }

  onNews(): void {
    this.#quietSince = undefined;
  }

  /**
   * Whether the clock may go to `target`. With none, the question is how long to wait for news.
   * `mustKeepPace` stands for work that is not on the list.
   */
  verdict(waiter: Waiter, target: number | undefined, mustKeepPace = false): Verdict {
    const engine = this.#engine;
    engine.catchUp?.();
    engine.catchUp = this.heldBy = undefined;
    this.#hookTimeouts.list(engine.standsForRealTime);
    this.isIdle = target === undefined;
    const all = engine.realWork.inFlight;
    const isFree = all.length + this.realAsync.calls === 0 && !mustKeepPace;
    if (isFree && target !== undefined) return this.#jump(all);

    const now = realNow();
    const quietFor = now - (this.#quietSince ??= now);
    if (this.realAsync.calls > 0) return this.#whileRealAsync(waiter, quietFor, all);
    const work = all.filter((piece) => this.#counts(piece, now, waiter));
    const short = work.find(({ kind }) => kind === 'short');
    const overdue = all.some((it) => it.kind === 'short' && it.isGivenUp && !it.mayNeedClock);
    if (waiter === 'body' && overdue && !short) return 'stuck';

    // Short work that keeps renewing itself would hold the clock for ever.
    this.#standingSince = short && (this.#standingSince ?? now);
    const standsFor = short ? this.#standingSince! + this.#patience - now : 0;
    const waits = [engine.realWork.mustBePolled ? POLL_MS : Infinity];
    if (waiter !== 'runner') waits.push(...work.map(({ since }) => since! + this.#patience - now));
    if (short && standsFor >= 0) {
      if (waiter === 'body' && target !== undefined && this.#immediateIsAheadOf(short))
        return 'move';
      this.#pacedUntil = undefined;
      waits.push(standsFor);
    } else if (target === undefined) {
      if (waiter === 'runner') this.#keepPace(Infinity, now);
      else if (work.length === 0 && this.#isStuck(quietFor)) return 'stuck';
      else waits.push(this.#patience - (quietFor % this.#patience));
    } else if (work.length === 0 && !mustKeepPace) {
      return this.#jump(all);
    } else {
      const reachedAt = this.#keepPace(target, now);
      // Of two timers that are overdue on a busy machine, the one that was due first runs first.
      if (reachedAt <= now && !work.some(({ dueAt = Infinity }) => dueAt <= reachedAt)) {
        engine.catchUp = undefined;
        return 'move';
      }
      waits.push(reachedAt - now);
    }
    this.heldBy = work.find(({ kind }) => kind === 'waiting') ?? (this.isIdle ? undefined : short);
    return Math.max(POLL_MS, Math.min(...waits));
  }

  /** Whether a body that has nothing else left has a real timer to hope for. */
  expectsRealTimer(quietFor = 0): boolean {
    const left = PATIENCE_FOR_REAL_TIMERS * this.#patience - quietFor;
    // One that has been overdue all through the quiet was cancelled behind our back.
    return left > 0 && realTimers.waits().some((ms) => ms <= left && ms >= -quietFor);
  }

  /** Nobody waits any longer, so the real time that passes from here on is not the clock's. */
  rest(): void {
    this.#engine.catchUp?.();
    this.#engine.catchUp = this.#pacedUntil = this.#standingSince = undefined;
  }

  #jump(work: readonly Work[]): 'move' {
    // The timer may be what the platform was waiting for, and it needs time to answer.
    this.#quietSince = this.#pacedUntil = this.#standingSince = undefined;
    for (const piece of work) if (piece.isGivenUp) this.outrun.add(piece);
    return 'move';
  }

  /** Each piece gets `stuckTimeout`, from when it is first waited for. */
  #counts(piece: Work, now: number, waiter: Waiter): boolean {
    const { kind, dueAt = now } = piece;
    if (kind === 'open' || piece.isGivenUp || dueAt - now > this.#patience) return false;
    piece.since ??= now;
    // A timer that does not fire when it is due has been cancelled behind our back.
    const overdueFor = dueAt < now ? now - (piece.overdueSince ??= now) : 0;
    const waitedFor = waiter === 'runner' ? 0 : dueAt - piece.since;
    piece.isGivenUp = Math.max(overdueFor, waitedFor) > this.#patience;
    return !piece.isGivenUp;
  }

  /**
   * An immediate needs no time, so short work that began after it does not hold it back. Node's
   * `fetch` frees a connection in one, and would open another for each request of a series.
   */
  #immediateIsAheadOf(oldest: Work): boolean {
    const { clock } = this.#engine;
    const timer = clock.nextTimer();
    if (timer?.source !== 'setImmediate' || timer.dueAt > clock.now) return false;
    return serialOf(timer) < oldest.nextSerial!;
  }

  #isStuck(quietFor: number): boolean {
    return quietFor >= this.#patience && !this.expectsRealTimer(quietFor);
  }

  /** Lets virtual time pass as real time does. Returns the real time at which it reaches `target`. */
  #keepPace(target: number, now: number): number {
    const { clock } = this.#engine;
    this.#pacedUntil ??= now;
    const catchUp = (): void => {
      const room = Math.min(target, clock.nextTimer()?.dueAt ?? Infinity) - clock.now;
      const step = Math.min(realNow() - this.#pacedUntil!, room);
      if (step <= 0) return;
      this.#pacedUntil! += step;
      clock.skip(step);
    };
    (this.#engine.catchUp = catchUp)();
    return this.#pacedUntil + target - clock.now;
  }

  /** It has no time limit of ours, unless it can only be waiting for the clock that it holds. */
  #whileRealAsync(waiter: Waiter, quietFor: number, work: readonly Work[]): Verdict {
    this.#pacedUntil = undefined;
    const rounds = Math.floor(quietFor / this.#patience);
    const hasLimit = waiter !== 'runner' && this.#engine.clock.nextTimer();
    if (!hasLimit || rounds >= PATIENCE_FOR_REAL_ASYNC) return Infinity;
    const hasCause =
      work.length + this.realAsync.work.inFlight.length > 0 ||
      (this.realAsync.mayHaveUnseenWork && rounds < PATIENCE_FOR_UNSEEN_WORK);
    return !hasCause && this.#isStuck(quietFor)
      ? 'stuck'
      : this.#patience - (quietFor % this.#patience);
  }
}
