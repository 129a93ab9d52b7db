import '#host';
import 'zone.js/plugins/async-test';
import { currentEngine } from '../engine/current.js';
import { scheduleRealTask } from '../platform/real-time.js';
import { aroundFinishCheck, macroTasksOf } from '../platform/zone-internals.js';
import { PendingTasks } from '../zones/pending-tasks.js';
import { PROXY_KEY } from '../zones/proxy-zone-spec.js';
import { realTimers } from '../session/real-timers.js';

export const ASYNC_TEST_KEY = 'AsyncTestZoneSpec';

interface PluginSpec {
  onScheduleTask(...args: Parameters<Required<ZoneSpec>['onScheduleTask']>): Task;
  onInvokeTask(...args: Parameters<Required<ZoneSpec>['onInvokeTask']>): unknown;
  onCancelTask(...args: Parameters<Required<ZoneSpec>['onCancelTask']>): unknown;
  onHasTask(...args: Parameters<Required<ZoneSpec>['onHasTask']>): void;
}

const Plugin = Reflect.get(Zone, ASYNC_TEST_KEY) as new (...args: unknown[]) => PluginSpec;
const NO_PARENT = { hasTask() {} } as unknown as ZoneDelegate;

/**
 * The zone spec behind `waitForAsync`. zone.js's hears only when a zone's count of macrotasks leaves
 * or reaches 0, so one earlier timer hides all of the spec's. This one counts the spec's itself.
 */
class CountingSpec extends Plugin {
  readonly #awaited = new PendingTasks();
  /** Each task that is or was awaited, and the microtasks that those and the body have queued. */
  readonly #own = new WeakSet<Task>();
  #inEarlierWork = false;

  override onScheduleTask(delegate: ZoneDelegate, current: Zone, target: Zone, task: Task): Task {
    const scheduled = super.onScheduleTask(delegate, current, target, task);
    if (!this.#inEarlierWork && task.state === 'scheduling') this.#await(task, current);
    return scheduled;
  }

  override onInvokeTask(...args: Parameters<PluginSpec['onInvokeTask']>): unknown {
    const task = args[3];
    const outer = this.#inEarlierWork;
    if (task.type !== 'eventTask') this.#inEarlierWork = !this.#own.has(task);
    try {
      return super.onInvokeTask(...args);
    } finally {
      this.#inEarlierWork = outer;
      this.#awaited.afterRun(task);
    }
  }

  override onCancelTask(delegate: ZoneDelegate, current: Zone, target: Zone, task: Task): unknown {
    this.#awaited.delete(task);
    return super.onCancelTask(delegate, current, target, task);
  }

  override onHasTask(
    delegate: ZoneDelegate,
    current: Zone,
    target: Zone,
    state: HasTaskState,
  ): void {
    if (current !== target || state.change !== 'macroTask') {
      return super.onHasTask(delegate, current, target, state);
    }
    delegate.hasTask(target, state);
    // Whenever zone.js would begin to wait, as for the timers of a hook, so do we.
    const pending = state.macroTask ? macroTasksOf(current.get(PROXY_KEY) ?? {}) : [];
    for (const task of pending) if (!realTimers.isOfAnotherSpec(task)) this.#await(task, current);
    // A task may have ended while the proxy had another delegate.
    if (!state.macroTask) this.#awaited.clear();
    this.#report(current);
  }

  #await(task: Task, zone: Zone): void {
    this.#own.add(task);
    this.#awaited.onChange ??= () => this.#report(zone);
    if (task.type === 'macroTask') this.#awaited.add(task);
  }

  #report(zone: Zone): void {
    const macroTask = this.#awaited.macroTask.size > 0;
    const state = { macroTask, microTask: false, eventTask: false, change: 'macroTask' } as const;
    super.onHasTask(NO_PARENT, zone, zone, state);
  }
}

const UNFAKED_TIMERS = {
  setTimeout: (callback: () => void) => scheduleRealTask('waitForAsync', 0, callback),
  clearTimeout: (task: Task) => task.state === 'scheduled' && task.zone.cancelTask(task),
};

/** zone.js ends the wait through the global `setTimeout`, which may be a fake that never fires. */
function withUnfakedTimers(check: () => void): void {
  if (currentEngine()) return check();
  const found = { setTimeout, clearTimeout };
  Object.assign(globalThis, UNFAKED_TIMERS);
  try {
    check();
  } finally {
    Object.assign(globalThis, found);
  }
}

aroundFinishCheck(CountingSpec.prototype, withUnfakedTimers);
Object.defineProperty(CountingSpec, 'name', { value: ASYNC_TEST_KEY });

export const AsyncTestZoneSpec: unknown = CountingSpec;
