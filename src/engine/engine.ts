import { Clock, type ClockHost, type Drain } from '../clock/clock.js';
import type { TimerKind } from '../clock/timer.js';
import { type AsyncContext, captureContext, runInContext } from '../platform/continuations.js';
import { heapShare } from '../platform/heap.js';
import { runNativeMicrotasks } from '../platform/node-internals.js';
import {
  RealDate,
  realNow,
  type TimerName,
  timersReturnHandles,
  zoneTimers,
} from '../platform/real-time.js';
import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import { runNestedTask, runOutermostTask } from '../platform/zone-internals.js';
import { CreationSite } from '../reports/creation-site.js';
import { attempt } from '../reports/later-errors.js';
import * as messages from '../reports/messages.js';
import { type Sighting, SiteRecorder } from '../reports/site-recorder.js';
import { Timeline } from '../reports/timeline.js';
import { performanceNow } from '../sources/performance.js';
import type { TimerRequest, VirtualTime } from '../sources/source.js';
import { Background } from './background.js';
import type { DrainWatcher } from './drain-watcher.js';
import { Failures } from './failures.js';
import { FairShare } from './fair-share.js';
import { Handle } from './timers/node-handles.js';
import { isPicked, type PendingTask } from './timers/pending-task.js';
import { RealWork } from './real-work.js';
import { TimerCall } from './timers/timer-call.js';
import {
  coerceDelay,
  delayOf,
  microtaskArgs,
  planFor,
  type TaskRules,
  type TimerPlan,
} from './timers/timer-plan.js';
import { type VirtualTaskData, VirtualTimer } from './timers/virtual-timer.js';

/** The zone property that tells Angular, its CDK and us that code is on a virtual clock. */
export const SPEC_KEY = 'FakeAsyncTestZoneSpec';

const LONGEST_REAL_DELAY = 2 ** 31 - 1;

/** Something that must be decided by the time its spec ends. */
export interface Expectation {
  /** One line for the report of a body that waits in vain. */
  describe(): string;
  /** Moves the clock as far as deciding takes, before the spec's ending. */
  advance?(): Drain<VirtualTimer>;
  /** A promise that it needs in order to decide. The spec's ending waits for each in turn. */
  awaits?(): PromiseLike<unknown> | undefined;
  /** Decides now, with what has arrived. `specFailed` says that there is a failure already. */
  conclude(specFailed: boolean): void;
}

export interface EngineSettings {
  readonly loopLimit: number;
  readonly now?: Date | number;
  /** Whether a synchronous drain runs native promise callbacks at each pause. */
  readonly nativeAwait: boolean;
  readonly trace: boolean;
  readonly adoptTimers: boolean;
  readonly background?: (task: PendingTask) => unknown;
}

/** The spec that an engine serves. One that the user forks by hand has none. */
export interface EngineOwner {
  readonly settings: EngineSettings;
  readonly zone: Zone;
  readonly sharedWithRunner: boolean;
  /** Whether the spec has had to wait. zone.js would have left it to real time from there on. */
  readonly waits: boolean;
  /** Picks out microtasks that are the spec's, although no code of its own has queued them. */
  claims(task: Task, target: Zone): boolean;
  /** Picks out macrotasks that run on real time instead of being taken or refused. */
  leavesReal(task: Task): boolean;
  /** Drives a drain with a pause for native promise callbacks after each timer. */
  runAsync(drain: Drain<VirtualTimer>): Promise<number>;
  /** There is new work, for which a waiting body must be woken. */
  wake(): void;
  onMicrotask(): void;
}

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
  readonly sites = new SiteRecorder();
  readonly expectations = new Set<Expectation>();
  readonly fairShare: FairShare;
  readonly realWork: RealWork = new RealWork(this);
  /** Nothing, without the option `trace`. */
  readonly timeline: Timeline | undefined;
  /** Nothing, outside `explore`. */
  watcher: DrainWatcher | undefined = undefined;

  /** The wall clock when `clock.now` was 0. */
  #wallTimeBase: number;
  #closed = false;
  #taskDepth = 0;
  #owner: EngineOwner | undefined;
  readonly #rules: TaskRules;
  #timersById: Map<unknown, VirtualTimer> | undefined;
  #microtaskContexts: WeakMap<Task, AsyncContext> | undefined;
  /** The place of the timer that is on its way through zone.js. */
  #announced: Sighting | undefined;
  #latest: VirtualTimer | undefined;
  #loopSites: CreationSite[] = [];
  #warned = false;

  constructor(rules: TaskRules, owner?: EngineOwner) {
    this.#rules = rules;
    this.#owner = owner;
    this.#wallTimeBase = Number(owner?.settings.now ?? currentDate());
    this.clock = new Clock(this, owner?.settings.loopLimit ?? DEFAULT_LOOP_LIMIT, heapShare);
    this.fairShare = new FairShare(this.clock);
    this.timeline = owner?.settings.trace ? new Timeline() : undefined;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** The spec's own zone. A spec that the user forks by hand has none. */
  get ownZone(): Zone | undefined {
    return this.#owner?.zone;
  }

  get zone(): Zone {
    return this.ownZone ?? Zone.current.getZoneWith(SPEC_KEY) ?? Zone.current;
  }

  get sharedWithRunner(): boolean {
    return this.#owner?.sharedWithRunner ?? false;
  }

  get adoptsTimers(): boolean {
    return this.#owner?.settings.adoptTimers ?? false;
  }

  get timersById(): Map<unknown, VirtualTimer> {
    return (this.#timersById ??= new Map());
  }

  get latestTimer(): unknown {
    return this.#latest?.returned;
  }

  get ignoresWork(): boolean {
    return !this.#owner || this.background.coversCaller;
  }

  onWorkEnd(): void {
    this.#owner?.wake();
  }

  get wallTime(): number {
    return this.#wallTimeBase + this.clock.now;
  }

  setWallTime(time: number): void {
    this.#wallTimeBase = time - this.clock.now;
    this.timeline?.note(this.clock.now, `date   ${new RealDate(time).toJSON()}`);
  }

  claims(task: Task, target: Zone): boolean {
    return this.#owner?.claims(task, target) ?? false;
  }

  leavesReal(task: Task): boolean {
    return this.#owner?.leavesReal(task) ?? false;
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

  excuseIntervals(): void {
    for (const timer of this.liveTimers()) if (timer.kind === 'interval') timer.excuse();
  }

  /** Drives a drain to its end without leaving the current task. Returns the elapsed ms. */
  runSync(drain: Drain<VirtualTimer>): number {
    const { clock, fairShare } = this;
    const outer = fairShare.startVerb(false);
    try {
      while (!clock.run(drain, this.#owner?.settings.nativeAwait ?? false)) {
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
    if (this.#owner) return this.#owner.runAsync(drain);
    throw messages.needsSession('An async verb');
  }

  takeMicrotask(task: Task, target: Zone): void {
    this.background.noteMicrotask(task, target);
    if (this.clock.guard.nearLimit && this.#loopSites.length < 16) {
      this.#loopSites.push(new CreationSite());
    }
    // Until then they are zone.js's to run, which keeps no context for each.
    const context = this.#owner?.waits ? captureContext() : undefined;
    if (context) (this.#microtaskContexts ??= new WeakMap()).set(task, context);
    this.clock.queueMicrotask(task);
    this.#owner?.onMicrotask();
  }

  /** Whether the macrotask is of a kind that can run on a virtual clock. */
  accepts(task: Task): boolean {
    return planFor(task, this.#rules) !== undefined;
  }

  /** Returns false if the engine does not accept the task. */
  takeMacrotask(task: Task): boolean {
    const refreshed = (task.data as VirtualTaskData | undefined)?.virtualTimer;
    const timer = refreshed ?? this.#createTimer(task);
    if (!timer) return false;
    timer.start(task);
    this.#latest = timer;
    this.#owner?.wake();
    return true;
  }

  #createTimer(task: Task): VirtualTimer | undefined {
    const plan = planFor(task, this.#rules);
    if (!plan) return undefined;
    const { source } = task;
    const data = task.data as VirtualTaskData | undefined;
    const delay = coerceDelay(delayOf(task, plan));
    const sighting = data?.sighting ?? this.#announced ?? this.#sight(source, delay);
    const background =
      plan.background ||
      this.background.coversCaller ||
      this.#isPicked(source, plan, delay, sighting);
    const timer = new VirtualTimer(this, task, plan, delay, background, sighting);
    if (delay > LONGEST_REAL_DELAY && !this.#warned && plan.kind !== 'scripted') {
      this.#warned = true;
      Zone.root.run(() => console.warn(messages.longDelayWarning(timer)));
    }
    return timer;
  }

  #sight(source: string, delay: number): Sighting {
    const isNeeded =
      (delay > LONGEST_REAL_DELAY && !this.#warned) || !!this.#owner?.settings.background;
    return this.sites.record(source, delay, this.clock.running.at(-1)?.sighting, isNeeded);
  }

  #isPicked(source: string, { kind }: TimerPlan, delay: number, sighting: Sighting): boolean {
    const predicate = this.#owner?.settings.background;
    if (!predicate || kind === 'scripted') return false;
    try {
      return isPicked(predicate, { source, delay, periodic: kind === 'interval' }, sighting);
    } catch (error) {
      // The code that set the timer might catch it.
      this.takeError(error);
      return false;
    }
  }

  setGlobalTimer(source: string, args: readonly unknown[]): unknown {
    // Before the zones' hooks are on the stack, as each frame makes the capture dearer.
    const sighting = this.#sight(source, typeof args[1] === 'number' ? args[1] : 0);
    // zone.js's function costs more than all the rest. An id must be in its table, a handle not.
    if (timersReturnHandles) return new TimerCall(source, args, sighting).schedule(source);
    this.#announced = sighting;
    try {
      return Reflect.apply(zoneTimers[source as TimerName], globalThis, args);
    } finally {
      this.#announced = undefined;
    }
  }

  takeError(error: unknown): void {
    this.failures.addError(error);
    this.#owner?.wake();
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
    this.background.mark(this.zone.scheduleMicroTask(source, callback));
  }

  /** Cancels a timer as its owner would, so that zone.js forgets it too. */
  discard(timer: VirtualTimer): void {
    timer.clear();
  }

  /** Cancels every timer, and adds what zones throw at that to `errors`. Nothing may follow. */
  close(errors: unknown[]): void {
    this.#closed = true;
    this.#owner = this.#latest = undefined;
    this.expectations.clear();
    for (const timer of [...this.clock.running, ...this.clock.timers]) {
      attempt(errors, () => this.discard(timer));
    }
  }

  waitOf(timer: VirtualTimer): number {
    return this.fairShare.waitOf(timer);
  }

  runTimer(timer: VirtualTimer): boolean {
    const { task, background, handle, context } = timer;
    const args = timer.plan.args ?? [performanceNow(this)];
    this.fairShare.onRun(timer);
    this.timeline?.noteTimer(this.clock.now, 'run', timer);
    this.#runVirtualTask(task, background, context, handle ?? globalThis, args);
    return !this.failures.hasError;
  }

  runMicrotask(task: Task): void {
    const context = this.#microtaskContexts?.get(task);
    this.#runVirtualTask(
      task,
      this.background.covers(task),
      context,
      undefined,
      microtaskArgs(task),
    );
  }

  #runVirtualTask(
    task: Task,
    inBackground: boolean,
    context: AsyncContext,
    self: unknown,
    args: readonly unknown[],
  ): void {
    const { background } = this;
    const wasActive = background.active;
    background.active = inBackground;
    const run = this.#rules.inTask ? runNestedTask : runOutermostTask;
    this.#taskDepth++;
    try {
      if (context) runInContext(context, run.bind(undefined, task, self, args));
      else run(task, self, args);
    } catch (error) {
      this.takeError(error);
    } finally {
      this.#taskDepth--;
      background.active = wasActive;
    }
    // zone.js shows the zones a rejection as soon as an outermost task ends.
    const endsOutermostTask = !this.#rules.inTask && this.#taskDepth === 0;
    if (endsOutermostTask && !this.#owner?.waits && !this.failures.isEmpty)
      this.failures.offerRejections(true);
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
    while (this.#owner?.waits && failures.offerRejections(false)) clock.runMicrotasks();
    failures.throwAny();
  }

  loopError(timer?: VirtualTimer): Error {
    if (timer) return messages.timerLoop(timer, this.clock);
    return messages.microtaskLoop(this.#loopSites.splice(0), this.clock);
  }
}
