import { Clock, type ClockHost, type Drain } from '../clock/clock.js';
import type { TimerKind } from '../clock/timer.js';
import { heapShare } from '../platform/heap.js';
import { runNativeMicrotasks } from '../platform/node-internals.js';
import { realNow, zoneTimers } from '../platform/real-time.js';
import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import { asArguments } from '../platform/zone-internals.js';
import { CreationSite } from '../reports/creation-site.js';
import * as messages from '../reports/messages.js';
import { SiteRecorder } from '../reports/site-recorder.js';
import { performanceNow } from '../sources/performance.js';
import type { TimerRequest, VirtualTime } from '../sources/source.js';
import { Background } from './background.js';
import { Failures } from './failures.js';
import { Handle } from './node-handles.js';
import { coerceDelay, microtaskArgs, planFor, type TaskRules } from './timer-plan.js';
import { type VirtualTaskData, VirtualTimer } from './virtual-timer.js';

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
}

/** The spec that an engine serves. One that the user forks by hand has none. */
export interface EngineOwner {
  readonly settings: EngineSettings;
  readonly zone: Zone;
  readonly sharedWithRunner: boolean;
  /** Picks out macrotasks that run on real time instead of being taken or refused. */
  leavesReal(task: Task): boolean;
  /** There is new work, for which a waiting body must be woken. */
  onTimer(): void;
  onMicrotask(): void;
  onError(): void;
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

  /** The wall clock when `clock.now` was 0. */
  #wallTimeBase: number;
  #closed = false;
  #owner: EngineOwner | undefined;
  readonly #rules: TaskRules;
  #timersById: Map<unknown, VirtualTimer> | undefined;
  #latest: VirtualTimer | undefined;
  #loopSites: CreationSite[] = [];
  #warned = false;

  constructor(rules: TaskRules, owner?: EngineOwner) {
    this.#rules = rules;
    this.#owner = owner;
    this.#wallTimeBase = Number(owner?.settings.now ?? currentDate());
    this.clock = new Clock(this, owner?.settings.loopLimit ?? DEFAULT_LOOP_LIMIT, heapShare);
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

  get timersById(): Map<unknown, VirtualTimer> {
    return (this.#timersById ??= new Map());
  }

  get latestTimer(): unknown {
    return this.#latest?.returned;
  }

  get wallTime(): number {
    return this.#wallTimeBase + this.clock.now;
  }

  setWallTime(time: number): void {
    this.#wallTimeBase = time - this.clock.now;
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
    const { clock } = this;
    while (!clock.run(drain, this.#owner?.settings.nativeAwait ?? false)) {
      do {
        clock.runMicrotasks();
        runNativeMicrotasks!();
      } while (clock.microtaskCount > 0);
    }
    return drain.elapsed;
  }

  takeMicrotask(task: Task, target: Zone): void {
    this.background.noteMicrotask(task, target);
    if (this.clock.guard.nearLimit && this.#loopSites.length < 16) {
      this.#loopSites.push(new CreationSite());
    }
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
    this.#owner?.onTimer();
    return true;
  }

  #createTimer(task: Task): VirtualTimer | undefined {
    const plan = planFor(task, this.#rules);
    if (!plan) return undefined;
    const delay = coerceDelay(plan.delay);
    const warn = delay > LONGEST_REAL_DELAY && !this.#warned && plan.kind !== 'scripted';
    const parent = this.clock.running.at(-1)?.sighting;
    const sighting = this.sites.record(task.source, delay, parent, warn);
    const background = plan.background || this.background.coversCaller;
    const timer = new VirtualTimer(this, task, plan, delay, background, sighting);
    if (warn) {
      this.#warned = true;
      Zone.root.run(() => console.warn(messages.longDelayWarning(timer)));
    }
    return timer;
  }

  takeError(error: unknown): void {
    this.failures.addError(error);
    this.#owner?.onError();
  }

  setTimer(request: TimerRequest): unknown {
    const { source, callback, delay, args = [], kind = 'timeout', handle, lead } = request;
    const { background = true } = request;
    const data: VirtualTaskData = { plan: { kind, delay, args, handle, lead, background } };
    // NgZone never saw a source that zone.js left real, and must not turn unstable for one now.
    const zone = background ? this.zone : Zone.current;
    zone.scheduleMacroTask(source, callback, data, () => {});
    return data.virtualTimer?.returned;
  }

  clearTimer(handle: unknown): boolean {
    const isHandle = typeof handle === 'object' && handle !== null;
    const timer = isHandle ? Handle.timerOf(handle) : this.#timersById?.get(handle);
    timer?.clear();
    return timer !== undefined;
  }

  queueBackgroundMicrotask(source: string, callback: () => void): void {
    this.background.mark(this.zone.scheduleMicroTask(source, callback));
  }

  /** Cancels a timer as its owner would, so that zone.js forgets it too. */
  discard(timer: VirtualTimer): void {
    if (timer.source === 'requestAnimationFrame')
      zoneTimers.cancelAnimationFrame?.call(globalThis, timer.id);
    timer.clear();
  }

  /** Cancels every timer. Nothing may be scheduled afterwards. */
  close(): void {
    this.#closed = true;
    this.#owner = this.#latest = undefined;
    this.expectations.clear();
    for (const timer of [...this.clock.running, ...this.clock.timers]) this.discard(timer);
  }

  runTimer(timer: VirtualTimer): boolean {
    const args = timer.args ?? [performanceNow(this)];
    this.#runVirtualTask(
      timer.task,
      timer.background,
      timer.handle ?? globalThis,
      asArguments(...args),
    );
    return !this.failures.hasError;
  }

  runMicrotask(task: Task): void {
    this.#runVirtualTask(
      task,
      this.background.covers(task),
      undefined,
      asArguments(...microtaskArgs(task)),
    );
  }

  /** Not `task.invoke`, which would also run real microtasks that were queued before the spec. */
  #runVirtualTask(
    task: Task,
    inBackground: boolean,
    self: unknown,
    args?: ArrayLike<unknown>,
  ): void {
    const { background } = this;
    const wasActive = background.active;
    background.active = inBackground;
    task.runCount++;
    try {
      task.zone.runTask(task, self, args);
    } catch (error) {
      this.takeError(error);
    } finally {
      background.active = wasActive;
    }
  }

  retire(timer: VirtualTimer): void {
    timer.retire();
  }

  dropMicrotask(task: Task): void {
    task.cancelFn = () => {};
    task.zone.cancelTask(task);
  }

  checkpoint(): void {
    this.failures.throwAny(this.clock.callbacksRun);
  }

  loopError(timer?: VirtualTimer): Error {
    if (timer) return messages.timerLoop(timer, this.clock);
    return messages.microtaskLoop(this.#loopSites.splice(0), this.clock);
  }
}
