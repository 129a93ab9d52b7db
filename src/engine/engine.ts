import { Clock, type ClockHost, type Drain } from '../clock/clock.js';
import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import type { TimerKind } from '../clock/timer.js';
import { type AsyncContext, captureContext } from '../platform/continuations.js';
import { heapShare } from '../platform/heap.js';
import { runNativeMicrotasks } from '../platform/node-internals.js';
import { RealDate, realNow } from '../platform/real-time.js';
import { CreationSite } from '../reports/creation-site.js';
import { attempt } from '../reports/later-errors.js';
import * as messages from '../reports/messages.js';
import { Timeline } from '../reports/timeline.js';
import { performanceNow } from '../sources/performance.js';
import type { TimerRequest, VirtualTime } from '../sources/source.js';
import { Background } from './background.js';
import { Failures } from './failures.js';
import { FairShare } from './fair-share.js';
import type {
  AsyncVerb,
  DrainWatcher,
  EngineSettings,
  Expectation,
  GuestClock,
  News,
} from './contracts.js';
import { RealWork } from './real-work.js';
import { TaskRunner } from './task-runner.js';
import { Handle } from './timers/node-handles.js';
import { TimerMaker } from './timers/timer-maker.js';
import { microtaskArgs, planFor, type TaskRules } from './timers/timer-plan.js';
import type { VirtualTaskData, VirtualTimer } from './timers/virtual-timer.js';

/** The zone property that tells Angular, its CDK and us that code is on a virtual clock. */
export const SPEC_KEY = 'FakeAsyncTestZoneSpec';

/** What code finds the date to be just now, with whatever spy or fake clock a hook has set. */
function currentDate(): number {
  const now = globalThis.Date.now?.();
  return Number.isFinite(now) ? now : realNow();
}

/** One spec's clock, and the zone tasks that wait on it. */
export class Engine implements VirtualTime, ClockHost<VirtualTimer, Task> {
  readonly clock: Clock<VirtualTimer, Task>;
  readonly failures = new Failures();
  readonly background = new Background();
  readonly timerMaker: TimerMaker;
  readonly expectations = new Set<Expectation>();
  readonly fairShare: FairShare;
  readonly realWork: RealWork = new RealWork(this);
  /** Nothing, without the option `trace`. */
  readonly timeline: Timeline | undefined;
  /** Nothing, outside `explore`. */
  watcher: DrainWatcher | undefined;
  /** Nothing, unless a runner's fake timers are on. */
  guest: GuestClock | undefined;
  readonly asyncVerbs: AsyncVerb[] = [];
  /** The spec's own zone. A spec that the user forks by hand has none, and nobody hears its news. */
  ownZone: Zone | undefined;
  onNews: ((news: News) => void) | undefined;
  /** Whether the spec has had to wait. zone.js would have left it to real time from there on. */
  waits = false;
  /** While the clock keeps the pace of real time, this brings it up to the present. */
  catchUp: (() => void) | undefined;
  /** Timers that are off the clock until a verb is called, or they are taken back. */
  timersAside: VirtualTimer[] | undefined;
  readonly sharedWithRunner: boolean;
  readonly adoptsTimers: boolean;
  /** Whether `process.nextTick` and `setImmediate` stay real, as they do on the run's clock. */
  standsForRealTime = false;

  /** The wall clock when `clock.now` was 0. */
  #wallTimeBase: number;
  #closed = false;
  readonly #tasks: TaskRunner;
  readonly #nativeAwait: boolean;
  readonly #onError: EngineSettings['onError'];
  readonly #rules: TaskRules;
  #timersById: Map<unknown, VirtualTimer> | undefined;
  #microtaskContexts: WeakMap<Task, AsyncContext> | undefined;
  #latest: VirtualTimer | undefined;
  #closers: (() => void)[] | undefined;
  #loopSites: CreationSite[] = [];

  constructor(rules: TaskRules, settings?: EngineSettings) {
    this.#rules = rules;
    this.#nativeAwait = settings?.nativeAwait ?? false;
    this.#onError = settings?.onError;
    this.sharedWithRunner = settings?.sharedWithRunner ?? false;
    this.adoptsTimers = settings?.adoptTimers ?? false;
    this.#wallTimeBase = Number(settings?.now ?? currentDate());
    this.clock = new Clock(this, settings?.loopLimit ?? DEFAULT_LOOP_LIMIT, heapShare);
    this.fairShare = new FairShare(this.clock);
    this.timeline = settings?.trace ? new Timeline() : undefined;
    this.timerMaker = new TimerMaker(this, settings?.background);
    this.#tasks = new TaskRunner(this, rules.inTask);
  }

  get closed(): boolean {
    return this.#closed;
  }

  get zone(): Zone {
    return this.ownZone ?? Zone.current.getZoneWith(SPEC_KEY) ?? Zone.current;
  }

  get timersById(): Map<unknown, VirtualTimer> {
    return (this.#timersById ??= new Map());
  }

  get latestTimer(): unknown {
    return this.#latest?.returned;
  }

  get ignoresWork(): boolean {
    return !this.onNews || this.background.ofCaller === 'declared';
  }

  onWorkEnd(): void {
    this.onNews?.('work');
  }

  get wallTime(): number {
    this.watcher?.onReading();
    return this.unwatchedWallTime;
  }

  /** For what is no reading by the spec, such as the result of a runner's verb. */
  get unwatchedWallTime(): number {
    this.catchUp?.();
    return this.#wallTimeBase + this.clock.now;
  }

  setWallTime(time: number): void {
    this.#wallTimeBase = time - this.clock.now;
    this.timeline?.note(this.clock.now, `date   ${new RealDate(time).toJSON()}`);
  }

  warnOfBusyWait(): void {
    Zone.root.run(() => console.warn(messages.busyWaitWarning()));
  }

  /** Timers that are queued, and intervals in the middle of a run, in due order. */
  liveTimers(): VirtualTimer[] {
    const repeating = this.clock.running.filter((timer) => timer.repeats && timer.heapIndex < 0);
    return [...repeating, ...this.clock.timersInDueOrder()];
  }

  /** The timers of these kinds that the spec still answers for, in due order. */
  outstandingTimers(...kinds: TimerKind[]): VirtualTimer[] {
    return this.liveTimers().filter(
      (timer) => kinds.includes(timer.kind) && !timer.background && !timer.excused,
    );
  }

  setTimersAside(): void {
    this.timersAside = this.clock.withdrawTimers();
  }

  takeTimersBack(): void {
    const timers = this.timersAside;
    this.timersAside = undefined;
    for (const timer of timers ?? [])
      if (timer.task.state === 'scheduled') this.clock.restore(timer);
  }

  excuseIntervals(): void {
    for (const timer of this.liveTimers()) if (timer.kind === 'interval') timer.excuse();
  }

  /** Drives a drain to its end without leaving the current task. Returns the elapsed ms. */
  runSync(drain: Drain<VirtualTimer>): number {
    const { clock, fairShare } = this;
    this.catchUp?.();
    this.catchUp = undefined;
    if (this.timersAside) this.takeTimersBack();
    const outer = fairShare.startVerb(false);
    try {
      while (!clock.run(drain, this.#nativeAwait)) {
        do {
          clock.runMicrotasks();
          runNativeMicrotasks!();
        } while (clock.microtaskCount > 0);
      }
    } finally {
      fairShare.endVerb(outer);
    }
    return drain.elapsed;
  }

  /** Resolves with the elapsed ms. */
  runAsync(drain: Drain<VirtualTimer>): Promise<number> {
    if (!this.onNews) throw messages.needsSession('An async verb');
    this.takeTimersBack();
    return new Promise((resolve, reject) => {
      this.asyncVerbs.push({ drain, resolve, reject });
      this.onNews!('verb');
    });
  }

  takeMicrotask(task: Task, target: Zone): void {
    this.background.noteMicrotask(task, target);
    if (this.clock.guard.nearLimit && this.#loopSites.length < 16) {
      this.#loopSites.push(new CreationSite());
    }
    // Until then they are zone.js's to run, which keeps no context for each.
    const context = this.waits ? captureContext() : undefined;
    if (context) (this.#microtaskContexts ??= new WeakMap()).set(task, context);
    this.guest?.beforeMicrotask(task);
    this.clock.queueMicrotask(task);
    // The drain runs those of a timer itself, unless the timer fails.
    if (this.clock.running.length === 0) this.onNews?.('microtask');
  }

  /** Whether the macrotask is of a kind that can run on a virtual clock. */
  accepts(task: Task): boolean {
    return planFor(task, this.#rules) !== undefined;
  }

  /** Returns false if the engine does not accept the task. */
  takeMacrotask(task: Task): boolean {
    const plan = planFor(task, this.#rules);
    if (!plan) return false;
    const refreshed = (task.data as VirtualTaskData | undefined)?.virtualTimer;
    const timer = refreshed ?? this.timerMaker.make(task, plan);
    this.catchUp?.();
    timer.start(task);
    this.#latest = timer;
    this.onNews?.('work');
    return true;
  }

  takeError(error: unknown): void {
    if (this.#onError) this.#onError(error);
    else this.failures.addError(error);
    this.onNews?.('work');
  }

  setTimer(request: TimerRequest): unknown {
    const { source, callback, args = [], kind = 'timeout', background = true } = request;
    const data: VirtualTaskData = { plan: { ...request, kind, args, background } };
    // NgZone never saw a source that zone.js left real, and must not turn unstable for one now.
    const zone = background ? this.zone : Zone.current;
    zone.scheduleMacroTask(source, callback, data, () => {});
    return data.virtualTimer?.returned;
  }

  clearTimer(handle: unknown): boolean {
    const isHandle = typeof handle === 'object' && handle !== null;
    const timer = (isHandle && Handle.timerOf(handle)) || this.#timersById?.get(handle);
    timer?.clear();
    return timer !== undefined;
  }

  queueBackgroundMicrotask(source: string, callback: () => void): void {
    this.background.markLenient(this.zone.scheduleMicroTask(source, callback));
  }

  /** Cancels a timer as its owner would, so that zone.js forgets it too. */
  discard(timer: VirtualTimer): void {
    timer.clear();
  }

  whenClosed(action: () => void): void {
    (this.#closers ??= []).push(action);
  }

  /** Cancels every timer, and adds what zones throw at that to `errors`. Nothing may follow. */
  close(errors: unknown[]): void {
    this.takeTimersBack();
    this.#closed = true;
    this.ownZone = this.onNews = this.catchUp = this.#latest = undefined;
    this.expectations.clear();
    for (const timer of [...this.clock.running, ...this.clock.timers]) {
      attempt(errors, () => this.discard(timer));
    }
    for (const action of this.#closers ?? []) attempt(errors, () => Zone.root.run(action));
  }

  waitOf(timer: VirtualTimer): number {
    const wait = this.fairShare.waitOf(timer);
    return this.guest?.waitOf(timer, wait) ?? wait;
  }

  runTimer(timer: VirtualTimer): boolean {
    const { task, standing, handle, context } = timer;
    const args = timer.plan.args ?? [this.guest?.frameTime() ?? performanceNow(this)];
    this.fairShare.onRun(timer);
    this.timeline?.noteTimer(this.clock.now, 'run', timer);
    this.#tasks.runVirtualTask(task, standing, context, handle ?? globalThis, args);
    if (this.failures.hasError) this.guest?.afterError();
    if (this.failures.hasError) this.onNews?.('microtask');
    return !this.failures.hasError;
  }

  runMicrotask(task: Task): void {
    const context = this.#microtaskContexts?.get(task);
    this.#tasks.runVirtualTask(
      task,
      this.background.ofMicrotask(task),
      context,
      undefined,
      microtaskArgs(task),
    );
  }

  retire(timer: VirtualTimer): void {
    timer.retire();
  }

  dropMicrotask(task: Task): void {
    task.cancelFn = () => {};
    task.zone.cancelTask(task);
  }

  checkpoint(): void {
    const { failures, clock } = this;
    if (failures.isEmpty) return;
    // Once a spec has waited, a native `await` has had its chance to handle the rejection.
    while (this.waits && failures.offerRejections(false)) clock.runMicrotasks();
    failures.throwAny();
  }

  loopError(timer?: VirtualTimer): Error {
    if (timer) return messages.timerLoop(timer, this.clock);
    return messages.microtaskLoop(this.#loopSites.splice(0), this.clock);
  }
}
