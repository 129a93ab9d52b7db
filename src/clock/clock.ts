import { byDueOrder, Heap } from './heap.js';
import { LoopGuard } from './loop-guard.js';
import { Queue } from './queue.js';
import { keepsFlushGoing, orderOf, type Timer, usesFlushTurn } from './timer.js';

/** What the clock needs from the layer that owns the callbacks. */
export interface ClockHost<T extends Timer, M> {
  /** Returns false if the callback failed. The next `checkpoint` must then throw. */
  runTimer(timer: T): boolean;
  runMicrotask(microtask: M): void;
  /** How long the timer that is being queued must wait: its delay, as a rule. */
  waitOf(timer: T): number;
  /** The timer has run for the last time. */
  retire(timer: T): void;
  /** The microtask belongs to an endless chain, and will never run. */
  dropMicrotask(microtask: M): void;
  /** Called whenever the microtasks have run out. Throws to stop the drain. */
  checkpoint(): void;
  /** The error for an endless chain: of timers like `timer`, or else of microtasks. */
  loopError(timer?: T): Error;
}

/** Where a drain stops. Verbs differ in nothing else. */
export interface StopRule<T extends Timer> {
  /** The next timer to run, or nothing to stop. */
  next(): T | undefined;
  /** The time at which the drain ends, if that does not depend on the timers that ran. */
  readonly endsAt?: number;
}

/** One run of the drain loop, which may be taken up again after each pause. */
export class Drain<T extends Timer = Timer> {
  /** How far the clock moved, once the drain is over. */
  elapsed = 0;
  rule: StopRule<T> | undefined;
  startedAt = 0;
  state: 'new' | 'running' | 'paused' = 'new';

  /**
   * The rule is made after the first microtasks, as they may set timers. `onAdvance` hears how far
   * the clock moved: before each timer, and on reaching the rule's `endsAt`.
   */
  constructor(
    readonly makeRule: () => StopRule<T>,
    readonly onAdvance?: (ms: number) => void,
  ) {}

  begin(now: number): StopRule<T> {
    this.startedAt = now;
    return (this.rule = this.makeRule());
  }
}

/** Virtual time: timers, microtasks, and the one loop that runs them. */
export class Clock<T extends Timer = Timer, M = unknown> {
  /** Ms since the clock was made. It never decreases. */
  now = 0;
  callbacksRun = 0;
  /** How many queued timers keep `flush` going, and how many would use one of its turns. */
  readonly flushLoad = { keepGoing: 0, useTurns: 0 };
  /** The timers whose callbacks are on the stack, outermost first. */
  readonly running: T[] = [];
  readonly guard: LoopGuard;

  readonly #host: ClockHost<T, M>;
  readonly #timers = new Heap<T>();
  readonly #microtasks = new Queue<M>();
  #microtaskDepth = 0;
  #nextSerial = 0;
  /** What new delays count from. It lags `now` while an overdue timer runs, to keep the order. */
  #origin = 0;
  /** It never lags behind the end of a skip. */
  #skippedTo = 0;

  /** `heapShare` says how much of the memory is in use, from 0 to 1. */
  constructor(host: ClockHost<T, M>, loopLimit: number, heapShare: () => number) {
    this.#host = host;
    this.guard = new LoopGuard(loopLimit, heapShare);
  }

  /** The queued timers, in no useful order. Copy it before scheduling or cancelling. */
  get timers(): readonly T[] {
    return this.#timers.nodes;
  }

  get microtaskCount(): number {
    return this.#microtasks.size;
  }

  /** Every timer scheduled from now on has at least this serial number. */
  get nextSerial(): number {
    return this.#nextSerial;
  }

  timersInDueOrder(): T[] {
    return [...this.timers].sort(byDueOrder);
  }

  nextTimer(): T | undefined {
    return this.#timers.peek();
  }

  /** Queues the timer for one delay from now, or moves it there. */
  schedule(timer: T): void {
    this.#dequeue(timer);
    timer.dueAt = this.#origin + this.#host.waitOf(timer);
    timer.order = orderOf(timer, this.#nextSerial++);
    this.#timers.push(timer);
    this.#count(timer, 1);
  }

  /** The timer keeps its place among those that are then due with it. */
  postpone(queued: T, ms: number): void {
    this.#timers.remove(queued);
    queued.dueAt += ms;
    this.#timers.push(queued);
  }

  /** Safe at any time, from the timer's own callback too. */
  cancel(timer: T): void {
    timer.repeats = false;
    this.#dequeue(timer);
  }

  /** Takes every timer out of the queue. Each then has its remaining delay as `dueAt`. */
  withdrawTimers(): T[] {
    const timers = [...this.timers];
    for (const timer of timers) {
      this.#dequeue(timer);
      timer.dueAt -= this.now;
    }
    return timers;
  }

  restore(withdrawn: T): void {
    withdrawn.dueAt += this.now;
    this.#timers.push(withdrawn);
    this.#count(withdrawn, 1);
  }

  /** Lets time pass with no timer running. Those that fall due are overdue afterwards. */
  skip(ms: number): void {
    this.#skippedTo = this.now + ms;
    this.#advanceTo(this.#skippedTo);
  }

  queueMicrotask(microtask: M): void {
    this.#microtasks.push(microtask);
  }

  takeMicrotask(): M | undefined {
    return this.#microtasks.shift();
  }

  /** Starts the count towards the loop limit afresh. */
  #armGuard(): void {
    this.guard.arm(this.#nextSerial, this.#microtasks.size);
  }

  runMicrotasks(): void {
    this.#microtaskDepth++;
    try {
      while (this.#microtasks.size > 0) {
        if (!this.guard.admitsMicrotask()) this.#breakMicrotaskChain();
        this.#host.runMicrotask(this.#microtasks.shift()!);
        this.callbacksRun++;
      }
    } finally {
      this.#microtaskDepth--;
    }
  }

  /**
   * Runs the microtasks, then timers for as long as the drain's rule hands them out, with the
   * microtasks of each before the next. A callback may start a drain of its own.
   *
   * With `pausing`, it returns false each time the microtasks have run out, so that the caller can
   * let native promise callbacks run too before it calls again. It returns true when it is over.
   */
  run(drain: Drain<T>, pausing: boolean): boolean {
    // A verb that an endless chain calls must not renew the chain's allowance.
    if (drain.state === 'new' && this.running.length + this.#microtaskDepth === 0) this.#armGuard();
    try {
      for (;;) {
        if (this.#microtasks.size > 0) this.runMicrotasks();
        drain.state = pausing && drain.state !== 'paused' ? 'paused' : 'running';
        if (drain.state === 'paused') return false;
        this.#host.checkpoint();
        const timer = (drain.rule ?? drain.begin(this.now)).next();
        if (!timer || !this.#fire(timer, drain.onAdvance)) break;
      }
      const { endsAt } = drain.rule!;
      if (endsAt !== undefined) this.#advanceTo(endsAt, drain.onAdvance);
      this.#host.checkpoint();
      drain.elapsed = this.now - drain.startedAt;
      return true;
    } finally {
      if (this.running.length === 0 && drain.state !== 'paused') this.#origin = this.now;
    }
  }

  #fire(timer: T, onAdvance?: (ms: number) => void): boolean {
    this.#advanceTo(timer.dueAt, onAdvance);
    if (!this.guard.admitsTimer(timer)) throw this.#host.loopError(timer);
    this.#dequeue(timer);
    this.running.push(timer);
    let succeeded: boolean;
    try {
      succeeded = this.#host.runTimer(timer);
    } finally {
      this.running.pop();
      this.callbacksRun++;
    }
    if (succeeded && timer.repeats) this.schedule(timer);
    else if (timer.heapIndex < 0) this.#host.retire(timer);
    return succeeded;
  }

  #advanceTo(time: number, onAdvance?: (ms: number) => void): void {
    const before = this.now;
    if (time !== Infinity) {
      this.#origin = Math.max(time, this.#skippedTo);
      if (time > before) this.now = time;
      // Less than a ms is standing still, or an interval of 1e-9 ms would slip past the guard.
      if (Math.floor(time) > before) this.#armGuard();
    }
    onAdvance?.(this.now - before);
  }

  #breakMicrotaskChain(): never {
    const error = this.#host.loopError();
    for (let left = this.#microtasks.size; left > 0; left--) {
      this.#host.dropMicrotask(this.#microtasks.shift()!);
    }
    throw error;
  }

  #dequeue(timer: T): void {
    if (this.#timers.remove(timer)) this.#count(timer, -1);
  }

  #count(timer: T, change: 1 | -1): void {
    if (keepsFlushGoing(timer)) this.flushLoad.keepGoing += change;
    if (usesFlushTurn(timer)) this.flushLoad.useTurns += change;
  }
}
