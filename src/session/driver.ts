import {
  pointContinuationsAt,
  RELEASED,
  runAndContinueIn,
  tracksContinuations,
} from '../platform/continuations.js';
import { afterMicrotasks, afterRealDelay, inRealMacrotask } from '../platform/real-time.js';
import { nativeMicrotask } from '../platform/zone-internals.js';
import { type Engine, SPEC_KEY } from '../engine/engine.js';
import { REAL_WORK_KEY } from '../sources/real-work.js';
import { ClockRule } from './clock-rule.js';
import type { Settings } from './settings.js';
import { draining, type Steps } from './steps.js';

/** What a driver needs of its session. */
export interface Driven {
  readonly engine: Engine;
  readonly settings: Settings;
  readonly zone: Zone;
  enter<T>(action: () => T): T;
  runMicrotasks(): void;
}

interface Job {
  readonly steps: Steps<unknown>;
  resolve(value: never): void;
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
  /** Whether the macrotask in which the spec began to wait is over. */
  hasYielded = false;
  readonly rule: ClockRule;
  readonly #session: Driven;
  /** The hooks, body and ending. It stands aside while an async verb is under way. */
  #life: Job | undefined;
  #verb: Job | undefined;
  /** Actions that must start when no continuation is ready, as they change where those land. */
  readonly #errands: (() => void)[] = [];
  /** Where untracked continuations land instead of the body, if they do. */
  #lentTo: Zone | undefined;
  #realZone: Zone | undefined;
  #turnsTaken = 0;
  #turnQueued = false;
  #turnWanted = false;
  #cancelAlarm: (() => void) | undefined;
  #cancelYieldTimer: (() => void) | undefined;

  constructor(session: Driven) {
    this.#session = session;
    this.rule = new ClockRule(session.engine, session.settings.stuckTimeout);
    session.engine.waits = true;
  }

  /** Whether continuations that are ready now are not the body's. */
  get lent(): boolean {
    return this.#lentTo !== undefined;
  }

  driveLife(life: Job): void {
    this.#life = life;
    this.wake();
  }

  runReal<T>(fn: () => T | PromiseLike<T>): Promise<T> {
    const { realAsync } = this.rule;
    const { work } = realAsync;
    const zone = (this.#realZone ??= this.#session.zone.fork({
      name: 'realAsync',
      properties: { [SPEC_KEY]: undefined, [RELEASED]: false, [REAL_WORK_KEY]: work },
      onScheduleTask(delegate, _current, target, task) {
        if (task.type !== 'microTask')
          work.start(task.source, 'open', { isPending: () => task.state !== 'notScheduled' });
        return delegate.scheduleTask(target, task);
      },
    }));
    realAsync.calls++;
    return new Promise<T>((resolve, reject) => {
      const finishWith = (settle: () => void): void =>
        this.#addErrand(() => {
          realAsync.calls--;
          this.#asBody(settle);
        });
      const start = (): unknown =>
        new Promise<T>((adopt) => {
          const result = fn();
          realAsync.mayHaveUnseenWork ||= !(result instanceof Promise);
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
    this.rule.onNews();
    this.#queueTurn();
  }

  stop(): void {
    this.#cancelYieldTimer?.();
    this.#cancelAlarm?.();
    this.#life = this.#verb = undefined;
    this.#session.engine.asyncVerbs.length = this.#errands.length = 0;
  }

  #addErrand(errand: () => void): void {
    if (this.#session.engine.closed) return;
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
    if (this.lent) this.#lendTo(undefined);
    this.#session.enter(action);
    if (tracksContinuations || this.rule.realAsync.calls === 0) return;
    let left = BORROWED_MICROTASKS;
    const countDown = (): void => {
      if (this.#session.engine.closed) return;
      if (--left > 0) nativeMicrotask(countDown);
      else this.#lendTo(this.#realZone);
    };
    countDown();
  }

  #queueTurn(): void {
    this.#cancelAlarm?.();
    this.#cancelAlarm = undefined;
    this.#turnWanted = true;
    if (this.#turnQueued) return;
    this.#turnQueued = true;
    inRealMacrotask(this.#turn);
    // A runner gives up from a timer, and on a busy machine timers overtake the first turn.
    if (!this.hasYielded) this.#cancelYieldTimer = afterRealDelay(0, this.#onYield);
  }

  readonly #onYield = (): void => {
    this.hasYielded = true;
    this.#cancelYieldTimer?.();
  };

  /** A clock that keeps pace is on time, as real timers are. Any other lets I/O come in first. */
  readonly #onAlarm = (): void => {
    if (this.#turnQueued || !this.#session.engine.catchUp) return this.#queueTurn();
    this.#cancelAlarm = undefined;
    this.#turnQueued = true;
    this.#turn();
  };

  readonly #turn = (): void => {
    const { engine, settings } = this.#session;
    const timeBefore = engine.clock.now;
    const wasPaced = engine.catchUp !== undefined;
    this.#turnWanted = false;
    if (!engine.closed) this.#takeTurn();
    this.#turnQueued = this.#turnWanted && !engine.closed;
    if (!this.#turnQueued) return;
    // From timer to timer there is no need for the event loop, as long as it gets a look in.
    const quick =
      (wasPaced || engine.clock.now > timeBefore) && this.#turnsTaken % QUICK_TURNS !== 0;
    // Under nativeAwait a verb would run a quick turn from within.
    (quick && !settings.nativeAwait ? afterMicrotasks : inRealMacrotask)(this.#turn);
  };

  #takeTurn(): void {
    if (this.#turnsTaken++ === 0) this.#onYield();
    const errand = this.#errands.shift();
    if (errand) {
      this.#queueTurn();
      errand();
    } else if (this.#session.engine.clock.microtaskCount > 0) {
      this.#queueTurn();
      this.#asBody(() => this.#session.runMicrotasks());
    } else {
      this.#asBody(this.#step);
    }
  }

  /** Async verbs run one after another, in the order they were called. */
  #nextVerb(): Job | undefined {
    const { engine } = this.#session;
    const verb = engine.asyncVerbs.shift();
    return (
      verb && { ...verb, steps: draining(engine, verb.drain, { isAwaited: true, rule: this.rule }) }
    );
  }

  readonly #step = (): void => {
    const job = (this.#verb ??= this.#nextVerb()) ?? this.#life;
    if (!job) return;
    let step: ReturnType<Job['steps']['next']>;
    try {
      step = job.steps.next();
    } catch (error) {
      return this.#finish(job, () => job.reject(error));
    }
    const { done, value } = step;
    if (done) this.#finish(job, () => job.resolve(value as never));
    else if (value === undefined) this.#queueTurn();
    else if (!this.#turnWanted && value < Infinity) {
      this.#cancelAlarm = afterRealDelay(value, this.#onAlarm);
    }
  };

  #finish(job: Job, settle: () => void): void {
    if (job === this.#verb) this.#verb = undefined;
    else this.#life = undefined;
    this.#queueTurn();
    settle();
  }
}
