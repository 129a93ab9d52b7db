import { PendingTasks } from './pending-tasks.js';

export const PROXY_KEY = 'ProxyZoneSpec';

type Hook<Name extends keyof ZoneSpec> = Extract<ZoneSpec[Name], (...args: never[]) => unknown>;
/** The arguments that follow the delegate, the current zone and the target zone. */
type Rest<Name extends keyof ZoneSpec> =
  Parameters<Hook<Name>> extends [ZoneDelegate, Zone, Zone, ...infer Others] ? Others : never;

/** zone.js's class cannot be extended to do this: it scans an array of its tasks on every run. */
class DelegatingZoneSpec implements ZoneSpec {
  name = 'ProxyZone';
  readonly properties: Record<string, unknown> = { [PROXY_KEY]: this };
  /** The last state that `onHasTask` heard. Angular's CDK reads it. */
  lastTaskState: HasTaskState | null = null;
  /** @internal */
  readonly pending = new PendingTasks();
  readonly #defaultDelegate: ZoneSpec | null;
  #delegate: ZoneSpec | null = null;
  #borrowedKeys: string[] = [];
  /** A new delegate has yet to hear of tasks that were pending before it came. */
  #owesTaskState = false;

  constructor(defaultDelegate: ZoneSpec | null = null) {
    this.#defaultDelegate = defaultDelegate;
    this.resetDelegate();
  }

  /** The nearest proxy above the current zone. */
  static get(): DelegatingZoneSpec | undefined {
    return Zone.current.get(PROXY_KEY);
  }

  static isLoaded(): boolean {
    return DelegatingZoneSpec.get() !== undefined;
  }

  static assertPresent(): DelegatingZoneSpec {
    const proxy = DelegatingZoneSpec.get();
    if (proxy) return proxy;
    throw new Error(
      "Expected to be running in 'ProxyZone', but it was not found. Import " +
        "'zone-fake-async/setup', or wrap the function in withProxyZone().",
    );
  }

  /** From now on the zone, and every zone forked from it, acts as `delegate` says. */
  setDelegate(delegate: ZoneSpec | null): void {
    for (const key of this.#borrowedKeys) delete this.properties[key];
    this.#borrowedKeys = Object.keys(delegate?.properties ?? {});
    Object.assign(this.properties, delegate?.properties);
    const busy = this.lastTaskState?.microTask || this.lastTaskState?.macroTask;
    if (busy && delegate !== this.#delegate) this.#owesTaskState = true;
    this.#delegate = delegate;
  }

  getDelegate(): ZoneSpec | null {
    return this.#delegate;
  }

  resetDelegate(): void {
    this.setDelegate(this.#defaultDelegate);
  }

  /** Throws if a microtask or a macrotask of this zone has yet to run. */
  assertNoPendingTasks(): void {
    const pending = this.pending.describe();
    if (!pending) return;
    throw new Error(`Tasks are still pending: ${pending}. Let them run, or cancel them, first.`);
  }

  /** zone.js's runner patches add this to the message of a spec that timed out. */
  getAndClearPendingTasksInfo(): string {
    const pending = this.pending.describe();
    this.pending.clear();
    return pending && `--Pending async tasks are: [${pending}]`;
  }

  onFork(parent: ZoneDelegate, current: Zone, target: Zone, spec: ZoneSpec): Zone {
    return this.#delegate?.onFork?.(parent, current, target, spec) ?? parent.fork(target, spec);
  }

  onIntercept(
    parent: ZoneDelegate,
    current: Zone,
    target: Zone,
    ...rest: Rest<'onIntercept'>
  ): ReturnType<Hook<'onIntercept'>> {
    return (
      this.#delegate?.onIntercept?.(parent, current, target, ...rest) ??
      parent.intercept(target, ...rest)
    );
  }

  onInvoke(parent: ZoneDelegate, current: Zone, target: Zone, ...rest: Rest<'onInvoke'>): unknown {
    this.#payTaskState(parent, current, target);
    return this.#delegate?.onInvoke
      ? this.#delegate.onInvoke(parent, current, target, ...rest)
      : parent.invoke(target, ...rest);
  }

  onHandleError(parent: ZoneDelegate, current: Zone, target: Zone, error: unknown): boolean {
    return this.#delegate?.onHandleError
      ? this.#delegate.onHandleError(parent, current, target, error)
      : parent.handleError(target, error);
  }

  onScheduleTask(parent: ZoneDelegate, current: Zone, target: Zone, task: Task): Task {
    const scheduled = this.#delegate?.onScheduleTask
      ? this.#delegate.onScheduleTask(parent, current, target, task)
      : parent.scheduleTask(target, task);
    // A task may have run already, or been moved to another zone.
    if (task.state === 'scheduling') this.pending.add(task);
    return scheduled;
  }

  onInvokeTask(
    parent: ZoneDelegate,
    current: Zone,
    target: Zone,
    task: Task,
    self: unknown,
    args?: unknown[],
  ): unknown {
    this.#payTaskState(parent, current, target);
    try {
      return this.#delegate?.onInvokeTask
        ? this.#delegate.onInvokeTask(parent, current, target, task, self, args)
        : parent.invokeTask(target, task, self, args);
    } finally {
      this.pending.afterRun(task);
    }
  }

  onCancelTask(parent: ZoneDelegate, current: Zone, target: Zone, task: Task): unknown {
    this.#payTaskState(parent, current, target);
    this.pending.delete(task);
    return this.#delegate?.onCancelTask
      ? this.#delegate.onCancelTask(parent, current, target, task)
      : parent.cancelTask(target, task);
  }

  onHasTask(parent: ZoneDelegate, current: Zone, target: Zone, state: HasTaskState): void {
    this.lastTaskState = state;
    if (this.#delegate?.onHasTask) this.#delegate.onHasTask(parent, current, target, state);
    else parent.hasTask(target, state);
  }

  #payTaskState(parent: ZoneDelegate, current: Zone, target: Zone): void {
    if (!this.#owesTaskState) return;
    this.#owesTaskState = false;
    this.onHasTask(parent, current, target, this.lastTaskState!);
  }
}

Object.defineProperty(DelegatingZoneSpec, 'name', { value: PROXY_KEY });

/** A zone spec whose behaviour can be swapped after zones have been forked from it. */
export const ProxyZoneSpec: typeof DelegatingZoneSpec = DelegatingZoneSpec;
export type ProxyZoneSpec = DelegatingZoneSpec;
