// Every use of zone.js's private API is here. spec/platform/zone-internals.spec.js pins each one.
import { zoneLoading } from '#host';

type Bag = Record<string, unknown>;

/** An entry of zone.js's stack of current zones. Native promise callbacks run in the bottom one. */
export interface ZoneFrame {
  readonly parent: ZoneFrame | null;
  zone: Zone;
}

/** zone.js's "Uncaught (in promise)" error, made when a promise is rejected with no handler. */
export interface UncaughtRejection extends Error {
  readonly rejection: unknown;
  readonly promise: object;
  /** The zone in which the promise was rejected. */
  readonly zone: Zone;
  /** Whether zones are shown the reason, and not this error. */
  readonly throwOriginal?: boolean;
}

interface PrivateApi {
  currentZoneFrame(): ZoneFrame;
  nativeScheduleMicroTask(callback: () => void): void;
  /** With no task, has zone.js drain its queue, and then report the rejections. */
  scheduleMicroTask(): void;
  /** Gets what no zone has handled: a rejection, or the error of a microtask. */
  onUnhandledError(error: unknown): void;
}

const api = zoneLoading.privateApi as PrivateApi;

const keys = new Map<string, string>();

/** The key under which zone.js keeps one of its hooks, flags or originals. */
export function zoneKey(name: string): string {
  // A string that is joined anew is hashed anew at each use as a key.
  if (!keys.has(name)) keys.set(name, Zone.__symbol__(name));
  return keys.get(name)!;
}

/** Where `clearTimeout` and its kin look for the task behind a Node timer handle. */
export const HANDLE_TASK_KEY: string = zoneKey('zoneTask');

/** Has the patched function return `handle`. An older zone.js takes it for the id. */
export function giveHandle(data: TaskData, handle: object | undefined): void {
  (data as Bag)['isRefreshable' in data ? 'handle' : 'handleId'] = handle;
}

/** What every version of `clearTimeout` takes for a task that is pending. */
export function taskThatCancelsBy(cancelTask: () => void): object {
  return {
    type: 'macroTask',
    state: 'scheduled',
    runCount: 0,
    cancelFn: true,
    data: {},
    zone: { cancelTask },
  };
}

/** Where zone.js's `Function.prototype.toString` looks for the function to describe instead. */
export const ORIGINAL_FUNCTION_KEY: string = zoneKey('OriginalDelegate');

/** What `owner[name]` was before zone.js patched it, or nothing if it did not. */
export function beforeZonePatch<T>(owner: object, name: string): T | undefined {
  return (owner as Bag)[zoneKey(name)] as T | undefined;
}

/** Whether `zone.js/testing` has patched the runner that has this namespace. */
export function isPatchedByZone(runner: object): boolean {
  return '__zone_patch__' in runner;
}

/** One of the settings that users give zone.js as globals. */
export function zoneSetting(name: string): unknown {
  return (globalThis as Bag)[zoneKey(name)];
}

export const NativePromise: PromiseConstructor = beforeZonePatch(globalThis, 'Promise') ?? Promise;

/** Queues a microtask that zone.js never sees. */
export function nativeMicrotask(callback: () => void): void {
  api.nativeScheduleMicroTask(callback);
}

/** `Zone.current`, for code that may run while a runner tears the global `Zone` down. */
export function currentZone(): Zone {
  return api.currentZoneFrame().zone;
}

export function currentFrame(): ZoneFrame {
  return api.currentZoneFrame();
}

/** The rejections that zone.js has yet to report. It has no list if its promise is switched off. */
const list = ((Promise as unknown as Bag)[zoneKey('uncaughtPromiseErrors')] ??
  []) as UncaughtRejection[];

/** Takes the rejections that `isWanted` picks from zone.js, which then never reports them. */
export function takeUnreported(
  isWanted: (uncaught: UncaughtRejection) => boolean,
): UncaughtRejection[] {
  const taken = list.filter(isWanted);
  for (const uncaught of taken) list.splice(list.indexOf(uncaught), 1);
  return taken;
}

/** Shows `intercept` each rejection first. zone.js reports it only once `report` is called. */
export function interceptRejections(
  intercept: (uncaught: UncaughtRejection, report: () => void) => void,
): void {
  Object.defineProperty(list, 'push', {
    configurable: true,
    writable: true,
    value: (uncaught: UncaughtRejection) =>
      intercept(uncaught, () => {
        Array.prototype.push.call(list, uncaught);
        api.scheduleMicroTask();
      }),
  });
}

/**
 * zone.js only logs a rejection that no zone handles. This hands it to the platform as well, which
 * tells every listener, so zone.js must no longer tell those that it knows.
 */
export function forwardUnhandledErrors(isWanted: () => boolean): void {
  const log = api.onUnhandledError;
  api.onUnhandledError = (error) => {
    log(error);
    if (isWanted()) void NativePromise.reject(error);
  };
  // zone.js calls a rejection "handled late" even if its handler comes in the same statement.
  for (const key of ['unhandledPromiseRejectionHandler', 'rejectionHandledHandler'].map(zoneKey)) {
    const tellListeners = (Zone as unknown as Bag)[key] as ((error: unknown) => void) | undefined;
    (Zone as unknown as Bag)[key] = (error: unknown) => isWanted() || tellListeners?.(error);
  }
}

export function stopLoggingUnhandledErrors(): void {
  (Zone as unknown as Bag)[zoneKey('ignoreConsoleErrorUncaughtError')] = true;
}

export function isStillUnhandled({ promise }: UncaughtRejection): boolean {
  const REJECTED_WITHOUT_HANDLER = 0;
  return (promise as Bag)[zoneKey('state')] === REJECTED_WITHOUT_HANDLER;
}

/**
 * zone.js's own proxy lists its tasks in an array that it scans, which is quadratic. This stops the
 * listing, and returns the way to resume it.
 */
export function suspendTaskList(proxy: object): () => void {
  const owner = proxy as { tasks?: unknown };
  const { tasks } = owner;
  if (!Array.isArray(tasks)) return () => {};
  owner.tasks = { length: 0, push: () => 0 };
  return () => void (owner.tasks = tasks);
}

/** Runs `body` under the engine of Angular's `waitForAsync`, from zone.js's async-test plugin. */
export function zoneAsyncTest(
  body: () => unknown,
  onDone: () => void,
  onFailure: (error: unknown) => void,
): void {
  type Spec = (done: () => void) => Promise<void> | void;
  const wrap = (Zone as unknown as Bag)[zoneKey('asyncTest')] as (body: () => unknown) => Spec;
  // It calls `done` or returns a promise, depending on the runner.
  const returned = wrap(body)(Object.assign(() => onDone(), { fail: onFailure }));
  if (returned) returned.then(onDone, onFailure);
}

/** A task's arguments, as zones get them from zone.js. An older NgZone trips over an array. */
function asArguments(..._args: readonly unknown[]): ArrayLike<unknown> {
  // eslint-disable-next-line prefer-rest-params -- the object is the point
  return arguments;
}

/** Runs a task and nothing else. */
export function runNestedTask(task: Task, self: unknown, args: readonly unknown[]): void {
  task.runCount++;
  task.zone.runTask(task, self, asArguments(...args));
}

/** Runs a task, and then zone.js's real microtasks, unless another task is on the stack. */
export function runOutermostTask(task: Task, self: unknown, args: readonly unknown[]): void {
  Reflect.apply(task.invoke, self, args);
}

type TaskListener = (task: Task, zone: Zone) => void;

const taskListeners: TaskListener[] = [];

/** Shows `listener` each task of every zone, the root included, just before it is scheduled. */
export function interceptTasks(listener: TaskListener): void {
  if (taskListeners.push(listener) > 1) return;
  const prototype = Object.getPrototypeOf(Zone.root) as Zone;
  const original = prototype.scheduleTask;
  prototype.scheduleTask = function scheduleTask<T extends Task>(task: T): T {
    for (let index = 0; index < taskListeners.length; index++) taskListeners[index]!(task, this);
    return original.call(this, task) as T;
  };
}

interface Listener {
  readonly target: object;
  readonly eventName: string;
}

/** What an event task listens to. zone.js says so only while it schedules the task. */
export function listenerOf({ type, data }: Task): Listener | undefined {
  return type === 'eventTask' ? (data as { taskData?: Listener } | undefined)?.taskData : undefined;
}

/** Taken now, as Node's emitters outlive the global `Zone` of a Jest file. */
const KEY_PREFIX = zoneKey('');

/** The tasks of the listeners that zone.js has added to one of Node's emitters. */
export function listenerTasksOf(emitter: object, name: string | symbol): readonly Task[] {
  const text =
    typeof name === 'symbol' ? name.toString().replace('(', '_').replace(')', '_') : name;
  return ((emitter as Bag)[`${KEY_PREFIX}${text}false`] ?? []) as Task[];
}

/** Shows `onScheduled` each macrotask of every zone, once it is scheduled. */
export function interceptMacroTasks(onScheduled: (task: Task) => void): void {
  const prototype = Object.getPrototypeOf(Zone.root) as Zone;
  const original = prototype.scheduleMacroTask;
  prototype.scheduleMacroTask = function scheduleMacroTask(...args) {
    const task = original.apply(this, args);
    onScheduled(task);
    return task;
  };
}

/** The id or handle that was returned for a real timer. */
export function returnedFor({ data }: Task): number | object {
  return ((data as Bag).handle ?? data!.handleId) as number | object;
}

/** Wraps the method in which zone.js's `AsyncTestZoneSpec` sets the timer that ends its wait. */
export function aroundFinishCheck(subclass: object, around: (check: () => void) => void): void {
  const check = (subclass as Bag)._finishCallbackIfDone as () => void;
  (subclass as Bag)._finishCallbackIfDone = function (this: object): void {
    around(() => check.call(this));
  };
}

/** `promise.then`, with a result that is as native as `promise` is. */
export function thenOfItsKind(
  promise: PromiseLike<unknown>,
  onValue: (value: unknown) => unknown,
  onError: (error: unknown) => unknown,
): unknown {
  const then = beforeZonePatch<typeof promise.then>(promise, 'then');
  if (then) return then.call(promise, onValue, onError);
  // What another thenable returns may be anything.
  return (promise instanceof Promise ? promise : Promise.resolve(promise)).then(onValue, onError);
}

/** Runs `action`. Then the callbacks of its last `count` calls of `then` belong to the root zone. */
export function withLastThensAtRoot<T>(count: number, action: () => T): T {
  const { prototype } = Promise;
  const { then } = prototype;
  let subscribed: Bag[] | undefined = [];
  const noting = (prototype.then = function (this: Promise<unknown>, ...args: never[]) {
    subscribed?.push(this as unknown as Bag);
    return Reflect.apply(then, this, args);
  });
  try {
    const result = action();
    for (const promise of subscribed.slice(subscribed.length - count)) {
      if (promise[zoneKey('state')] !== null) continue;
      // A pending promise keeps four entries for each `then`: its zone, its result and two callbacks.
      const queue = promise[zoneKey('value')] as unknown[];
      const [zone, chained] = queue.slice(-4) as [Zone, Bag];
      queue[queue.length - 4] = Zone.root;
      if (chained[zoneKey('parentUnresolved')])
        zone.get('AsyncTestZoneSpec').unresolvedChainedPromiseCount--;
    }
    return result;
  } finally {
    subscribed = undefined;
    if (prototype.then === noting) prototype.then = then;
  }
}

/** The macrotasks that are pending under a proxy, ours or zone.js's. */
export function macroTasksOf(proxy: object): Task[] {
  const { tasks, pending } = proxy as { tasks?: Task[]; pending?: { macroTask: Iterable<Task> } };
  return [...(pending?.macroTask ?? tasks ?? [])].filter(
    ({ type, state }) => type === 'macroTask' && state !== 'notScheduled' && state !== 'unknown',
  );
}
