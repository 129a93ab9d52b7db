// A clock of fake-timers, for as long as it is one with a spec's. The spec's clock holds the timers.
// The runner's stands still, and is asked what it would say had it moved as far.
import type { GuestClock } from '../../engine/contracts.js';
import type { Engine } from '../../engine/engine.js';
import type { VirtualTimer } from '../../engine/timers/virtual-timer.js';
import { type FakeClock, type TickMode, timersOf } from '../../platform/fake-timers.js';
import { attempt } from '../../reports/later-errors.js';
import { currentTimers } from '../../sources/global-timers.js';
import { elapsed, readDate } from '../../sources/monotonic.js';
import type { AnyFunction } from '../../sources/patches.js';
import { dropFakeDate, noteFakeFirstDate, setFakeDate } from './fake-date.js';
import { cameThrough, heldByRunner } from './mirror.js';
import { offClock } from './spec-engine.js';

const LONGEST_DELAY = 2 ** 31 - 1;
/** The source of each microtask that fake-timers would hold as a job, and its name for it. */
export const JOBS: Readonly<Record<string, string>> = {
  'process.nextTick': 'nextTick',
  queueMicrotask: 'queueMicrotask',
};

/** A verb of the runner's that is under way. */
export interface RunningVerb {
  /** Whether it moves by a span of time, and not from timer to timer. */
  readonly isTick: boolean;
  readonly errors: unknown[];
}

function doNothing(): void {}

export class Link implements GuestClock {
  verb: RunningVerb | undefined;
  readonly holds: (timer: VirtualTimer) => boolean;
  /** The names of the faked globals, which the clock forgets when it is uninstalled. */
  readonly #faked: readonly string[];
  readonly #firstSerial: number;
  /** The time on the spec's clock at which the runner's stopped. */
  #origin: number;
  #jobs: Task[] = [];
  #dateSet: number | undefined;
  #tickMode: TickMode | undefined;

  /** `isNew` says that the spec has installed it, and did not find it. */
  constructor(
    readonly engine: Engine,
    readonly clock: FakeClock,
    isNew: boolean,
  ) {
    this.#faked = clock.methods;
    this.#firstSerial = isNew ? engine.clock.nextSerial : 0;
    this.#origin = isNew ? engine.clock.now : 0;
    this.holds = heldByRunner(this.#faked, this.#firstSerial);
    if (isNew) this.#giveDate(this.#ownDate);
    else if (this.#faked.includes('Date')) noteFakeFirstDate(engine);
    engine.guest = this;
  }

  get #ownDate(): number {
    return offClock(() => this.clock.now);
  }

  get #passed(): number {
    return this.engine.clock.now - this.#origin;
  }

  /** What the clock's `now` gives. */
  get date(): number {
    return this.#faked.includes('Date')
      ? readDate(this.engine)
      : this.#ownDate + Math.floor(elapsed(this.engine) - this.#origin);
  }

  /** The same, for what is no reading by the spec. */
  get unwatchedDate(): number {
    return Math.floor(
      this.#faked.includes('Date') ? this.engine.unwatchedWallTime : this.#ownDate + this.#passed,
    );
  }

  /** Runs `action` on the runner's own clock, put forward by the whole ms that have passed. */
  asItself<T>(action: () => T): T {
    const ms = Math.floor(this.#passed);
    return offClock(() => {
      this.clock.now += ms;
      try {
        return action();
      } finally {
        this.clock.now -= ms;
      }
    });
  }

  /** Reads a duration with `read`. The ms that this leaves out come second. */
  readDuration<T>(read: () => T): [T, number] {
    const sinceOrigin = elapsed(this.engine) - this.#origin;
    return [this.asItself(read), sinceOrigin - Math.floor(this.#passed)];
  }

  /** `set` calls the clock's own `setSystemTime`. */
  setDate(set: () => unknown): void {
    this.#dateSet = this.asItself(() => (set(), this.clock.now));
    this.#giveDate(this.#dateSet);
  }

  /** `reset` calls the clock's own, which turns its date and its durations back as well. */
  reset(reset: () => unknown): void {
    this.#dropTasks();
    offClock(reset);
    this.#origin = this.engine.clock.now;
    this.#dateSet = undefined;
    this.#giveDate(this.#ownDate);
  }

  #giveDate(time: number): void {
    if (this.#faked.includes('Date')) setFakeDate(this.engine, time);
  }

  get jobCount(): number {
    const queued = this.#jobs.filter(({ state }) => state === 'scheduled');
    return queued.length + (this.clock.jobs?.length ?? 0);
  }

  /** Where frames fall differs between versions, so this asks for one. */
  get msToFrame(): number {
    const { clock } = this;
    return this.asItself(() => {
      const id = this.#call('requestAnimationFrame', doNothing);
      const frame = timersOf(clock).find((timer) => timer.id === id)!;
      this.#call('cancelAnimationFrame', id);
      return frame.callAt - clock.now;
    });
  }

  /** The part of a ms that has passed. fake-timers has no timer between two ms. */
  get fraction(): number {
    return this.#passed % 1;
  }

  waitOf(timer: VirtualTimer, usual: number): number | undefined {
    const isOlder = timer.kind === 'interval' && timer.serial < this.#firstSerial;
    if (isOlder || !cameThrough(this.#faked, timer)) return undefined;
    const ms = timer.source === 'requestAnimationFrame' ? this.msToFrame : this.#delayOf(timer);
    // A chain that needs no time still gets only its fair share.
    return ms === 0 && usual !== timer.delay ? usual : Math.max(0, ms - this.fraction);
  }

  #delayOf({ delay }: VirtualTimer): number {
    const ms = delay === Infinity ? 0 : delay > LONGEST_DELAY ? 1 : Math.trunc(delay);
    // This is how fake-timers ends a chain of zero delays. Our own verbs keep to zone.js.
    const isDuringTick = this.verb && (this.verb.isTick || this.engine.clock.running.length > 0);
    return ms || (isDuringTick ? 1 : 0);
  }

  frameTime(): number | undefined {
    const performance = this.clock.performance as Performance | undefined;
    if (!performance || !this.#faked.includes('requestAnimationFrame')) return undefined;
    const [ms, rest] = this.readDuration(() => performance.now());
    return ms + rest;
  }

  beforeMicrotask(task: Task): void {
    if (!this.#faked.includes(JOBS[task.source]!)) return;
    if (this.engine.clock.microtaskCount === 0) this.#jobs = [];
    this.#jobs.push(task);
  }

  afterError(): void {
    if (this.verb) attempt(this.verb.errors, () => this.engine.failures.throwAny());
  }

  /** Real time must not move a spec's clock. `part` lets the runner's tick by itself again. */
  stopTicking(isNew: boolean): void {
    const { tickMode, attachedInterval } = this.clock;
    if (tickMode && tickMode.mode !== 'manual') {
      this.#call('setTickMode', { mode: 'manual' });
      this.#tickMode = tickMode;
    }
    // It may have been set on the spec's clock.
    if (isNew && attachedInterval) currentTimers().clearInterval.call(globalThis, attachedInterval);
  }

  /** The spec has asked for no ticking, which holds after it too. */
  keepStill(): void {
    this.#tickMode = undefined;
  }

  /** The spec turns the runner's clock off. */
  end(): void {
    this.engine.guest = undefined;
    this.#dropTasks();
    dropFakeDate(this.engine);
  }

  /** The spec is over, and the runner's clock stays on. */
  part(): void {
    this.engine.guest = undefined;
    if (this.clock.methods.length === 0) return;
    offClock(() => {
      if (this.#dateSet !== undefined) this.#call('setSystemTime', this.#dateSet);
      if (this.#tickMode) this.#call('setTickMode', this.#tickMode);
    });
  }

  #dropTasks(): void {
    for (const timer of this.engine.liveTimers().filter(this.holds)) this.engine.discard(timer);
    for (const job of this.#jobs.splice(0)) job.callback = doNothing;
  }

  #call(name: string, argument: unknown): unknown {
    return (this.clock[name] as AnyFunction)(argument);
  }
}
