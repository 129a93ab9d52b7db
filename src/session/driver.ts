import {
  pointContinuationsAt,
  runAndContinueIn,
  tracksContinuations,
} from '../platform/continuations.js';
import { afterMicrotasks, afterRealDelay, inRealMacrotask } from '../platform/real-time.js';
import { nativeMicrotask } from '../platform/zone-internals.js';
import { type Engine, SPEC_KEY } from '../engine/engine.js';
import type { Drain } from '../engine/drains.js';
import { REAL_WORK_KEY } from '../sources/real-work.js';
import { Patience } from './patience.js';
import type { Settings } from './settings.js';

/** A pause with nothing to run. It lasts until there is news, and throws `STUCK` if none comes. */
const IDLE = Symbol('idle');
const STUCK = Symbol('stuck');

/** A pause with no value lets the native promise callbacks that are ready run. */
export type Pause = undefined | typeof IDLE;
export type Steps<T> = Generator<Pause, T, void>;

/** What a driver needs of its session. */
interface Driven {
  readonly engine: Engine;
  readonly settings: Settings;
  readonly zone: Zone;
  readonly closed: boolean;
  readonly driverIfAny: Driver | undefined;
  enter<T>(action: () => T): T;
  runMicrotasks(): void;
}

/**
 * Runs a drain, with its pauses if the spec has had to wait. Returns the elapsed ms. `isAwaited`
 * says that the body waits for it. At each pause, `waitsForWork` may hold it up for real work.
 */
export function* draining(
  session: Driven,
  drain: Drain,
  isAwaited = false,
  waitsForWork?: () => boolean,
): Steps<number> {
  const { clock, fairShare, realWork } = session.engine;
  const outer = fairShare.startVerb(isAwaited);
  try {
    while (!clock.run(drain, session.driverIfAny !== undefined)) {
      yield;
      while (waitsForWork?.()) if (yield* isStuck()) realWork.writeOff();
    }
  } finally {
    fairShare.endVerb(outer);
  }
  return drain.elapsed;
}

/** Waits for news, and returns true if none comes. */
export function* isStuck(): Steps<boolean> {
  try {
    yield IDLE;
    return false;
  } catch (error) {
    if (error === STUCK) return true;
    throw error;
  }
}

interface Job {
  readonly steps: Steps<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** How deep a chain of native promise callbacks a body may run while real work is in flight. */
const BORROWED_MICROTASKS = 1000;
/** At least one turn in so many goes through the event loop. */
const QUICK_TURNS = 100;

/**
 * Drives a spec that waits. It takes one step in each turn, and between turns every promise
 * callback that is ready runs.
 */
export class Driver {
  turnsTaken = 0;
  readonly patience: Patience;
  readonly #session: Driven;
  /** The hooks, body and ending. It stands aside while an async verb is under way. */
  #life: Job | undefined;
  readonly #verbs: Job[] = [];
  /** Actions that must start when no continuation is ready, as they change where those land. */
  readonly #errands: (() => void)[] = [];
  #realWork = 0;
  /** Where untracked continuations land instead of the body, if they do. */
  #lentTo: Zone | undefined;
  #realZone: Zone | undefined;
  #turnQueued = false;
  #turnWanted = false;
  #stopStuckTimer: (() => void) | undefined;
  #stuck = false;

  constructor(session: Driven) {
    this.#session = session;
    this.patience = new Patience(session.engine, session.settings.stuckTimeout);
  }

  /** Whether real work holds the clock still. */
  get held(): boolean {
    return this.#realWork > 0;
  }

  /** Whether continuations that are ready now are not the body's. */
  get lent(): boolean {
    return this.#lentTo !== undefined;
  }

  driveLife(life: Job): void {
    this.#life = life;
    this.wake();
  }

  /** Async verbs run one after another, in the order they were called. */
  driveVerb(drain: Drain): Promise<number> {
    const steps = draining(this.#session, drain, true, () => this.patience.waitsForWork());
    return new Promise<number>((resolve, reject) => {
      this.#verbs.push({ steps, resolve, reject });
      this.wake();
    });
  }

  runReal<T>(fn: () => T | PromiseLike<T>): Promise<T> {
    const work = this.patience.workOfRealAsync;
    const zone = (this.#realZone ??= this.#session.zone.fork({
      name: 'realAsync',
      properties: { [SPEC_KEY]: undefined, [REAL_WORK_KEY]: work },
      onScheduleTask(delegate, _current, target, task) {
        if (task.type !== 'microTask')
          work.start(task.source, 'open', { isPending: () => task.state !== 'notScheduled' });
        return delegate.scheduleTask(target, task);
      },
    }));
    this.#realWork++;
    return new Promise<T>((resolve, reject) => {
      const finishWith = (settle: () => void): void =>
        this.#addErrand(() => {
          this.#realWork--;
          this.#asBody(settle);
        });
      const start = (): unknown =>
        new Promise<T>((adopt) => {
          const result = fn();
          this.patience.noteRealResult(result);
          adopt(result);
        }).then(
          (value) => finishWith(() => resolve(value)),
          (error) => finishWith(() => reject(error)),
        );
      this.#addErrand(() => this.#lendTo(zone, start));
    });
  }

  /** Runs a callback of an abandoned body so that the code it resumes stays off this clock. */
  runStray(zone: Zone, callback: () => void): void {
    this.#addErrand(() => this.#lendTo(zone, callback));
  }

  /** There is news: the body is not stuck. */
  wake(): void {
    this.#stopStuckTimer?.();
    this.#stopStuckTimer = undefined;
    this.#stuck = false;
    this.#queueTurn();
  }

  stop(): void {
    this.#stopStuckTimer?.();
    this.#life = undefined;
    this.#verbs.length = this.#errands.length = 0;
  }

  #addErrand(errand: () => void): void {
    if (this.#session.closed) return;
    this.#errands.push(errand);
    this.wake();
  }

  #lendTo(zone: Zone | undefined, action?: () => unknown): void {
    if (!tracksContinuations) pointContinuationsAt((this.#lentTo = zone) ?? this.#session.zone);
    if (zone && action) runAndContinueIn(zone, action);
  }

  /**
   * Real work may resume in any macrotask. Where continuations are not tracked, the body therefore
   * has them for a run of microtasks only, and gives them back before this macrotask ends.
   */
  #asBody(action: () => void): void {
    this.#lendTo(undefined);
    this.#session.enter(action);
    if (tracksContinuations || !this.held) return;
    let left = BORROWED_MICROTASKS;
    const countDown = (): void => {
      if (this.#session.closed) return;
      if (--left > 0) nativeMicrotask(countDown);
      else this.#lendTo(this.#realZone);
    };
    countDown();
  }

  #queueTurn(): void {
    this.#turnWanted = true;
    if (this.#turnQueued) return;
    this.#turnQueued = true;
    inRealMacrotask(this.#turn);
  }

  readonly #turn = (): void => {
    const { engine, settings } = this.#session;
    const timeBefore = engine.clock.now;
    this.#turnWanted = false;
    if (!engine.closed) this.#takeTurn();
    this.#turnQueued = this.#turnWanted && !engine.closed;
    if (!this.#turnQueued) return;
    // From timer to timer there is no need for the event loop, as long as it gets a look in.
    const quick = engine.clock.now > timeBefore && this.turnsTaken % QUICK_TURNS !== 0;
    // Under nativeAwait a verb would run a quick turn from within.
    (quick && !settings.nativeAwait ? afterMicrotasks : inRealMacrotask)(this.#turn);
  };

  #takeTurn(): void {
    this.turnsTaken++;
    const { clock } = this.#session.engine;
    const errand = this.#errands.shift();
    if (errand) {
      this.#queueTurn();
      errand();
    } else if (clock.microtaskCount > 0) {
      this.#queueTurn();
      this.#asBody(() => this.#session.runMicrotasks());
    } else {
      const job = (this.held ? undefined : this.#verbs[0]) ?? this.#life;
      this.#asBody(() => job && this.#step(job));
    }
  }

  #step(job: Job): void {
    let pause: Pause;
    try {
      const stuck = this.#stuck;
      this.#stuck = false;
      const step = stuck ? job.steps.throw(STUCK) : job.steps.next();
      if (step.done) this.#finish(job, () => job.resolve(step.value));
      else pause = step.value;
    } catch (error) {
      this.#finish(job, () => job.reject(error));
    }
    if (pause !== IDLE) this.#queueTurn();
    else if (!this.#turnWanted && !this.#stopStuckTimer) this.#startStuckTimer(1);
  }

  #finish(job: Job, settle: () => void): void {
    if (job === this.#verbs[0]) this.#verbs.shift();
    settle();
  }

  #startStuckTimer(round: number): void {
    this.#stopStuckTimer = afterRealDelay(this.#session.settings.stuckTimeout, () => {
      const verdict = this.patience.verdict(round, this.held);
      if (verdict === 'wait') this.#startStuckTimer(round + 1);
      if (verdict !== 'stuck') return;
      this.wake();
      this.#stuck = true;
    });
  }
}
