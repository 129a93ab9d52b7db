import '#host';
import 'zone.js/plugins/async-test';
import { currentEngine } from '../engine/current.js';
import { scheduleRealTask } from '../platform/real-time.js';
import { aroundFinishCheck } from '../platform/zone-internals.js';
import { PendingTasks } from '../zones/pending-tasks.js';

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
 * or reaches 0, so one earlier timer hides all of the spec's. This one also counts its own.
 */
class CountingSpec extends Plugin {
  readonly #own = new PendingTasks();
  /** What was pending before the spec, and what that has scheduled since, is not in here. */
  readonly #started = new WeakSet<Task>();
  #inEarlierWork = false;
  #zoneHasMacrotasks = false;

  override onScheduleTask(delegate: ZoneDelegate, current: Zone, target: Zone, task: Task): Task {
    const scheduled = super.onScheduleTask(delegate, current, target, task);
    if (this.#inEarlierWork || task.state !== 'scheduling') return scheduled;
    this.#started.add(task);
    this.#own.onChange ??= () => this.#report(current);
    if (task.type === 'macroTask') this.#own.add(task);
    return scheduled;
  }

  override onInvokeTask(...args: Parameters<PluginSpec['onInvokeTask']>): unknown {
    const task = args[3];
    const outer = this.#inEarlierWork;
    if (task.type !== 'eventTask') this.#inEarlierWork = !this.#started.has(task);
    try {
      return super.onInvokeTask(...args);
    } finally {
      this.#inEarlierWork = outer;
      this.#own.afterRun(task);
    }
  }

  override onCancelTask(delegate: ZoneDelegate, current: Zone, target: Zone, task: Task): unknown {
    this.#own.delete(task);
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
    this.#zoneHasMacrotasks = state.macroTask;
    // A task may have ended while the proxy had another delegate.
    if (!state.macroTask) this.#own.clear();
    this.#report(current);
  }

  #report(zone: Zone): void {
    const macroTask = this.#zoneHasMacrotasks || this.#own.macroTask.size > 0;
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
