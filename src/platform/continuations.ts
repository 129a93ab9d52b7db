// Decides the zone in which code goes on after a native `await`. zone.js cannot see that code
// resume: it runs in the bottom frame of the zone stack, so the answer is that frame's zone.
import type { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { builtin } from '#host';
import { inRealMacrotask } from './real-time.js';
import { currentFrame } from './zone-internals.js';

/** A zone property: true once a spec's zone has no further claim on what was started in it. */
export const RELEASED = 'zone-fake-async:released';

const STORE_USE = Symbol.for('zone-fake-async:store-use');

export interface Switch {
  enable(): unknown;
  disable(): unknown;
}

interface StoreUse {
  haveStores: boolean;
  /** The class as it was, for our own store. */
  readonly unwatched: Pick<AsyncLocalStorage<unknown>, 'run'>;
}

/** Notes the first use of any `AsyncLocalStorage`. Jest's test files share the class. */
function watchStores(prototype: AsyncLocalStorage<unknown> & { [STORE_USE]?: StoreUse }): StoreUse {
  if (prototype[STORE_USE]) return prototype[STORE_USE];
  const { run, enterWith } = prototype;
  const use = { haveStores: false, unwatched: { run } };
  for (const [name, method] of Object.entries({ run, enterWith })) {
    const apply = (_method: unknown, self: { run: unknown }, args: unknown[]): unknown => {
      use.haveStores ||= !Object.hasOwn(self, 'run');
      return Reflect.apply(method, self, args);
    };
    Reflect.set(prototype, name, new Proxy(method, { apply }));
  }
  Object.defineProperty(prototype, STORE_USE, { value: use });
  return use;
}

const hooks = builtin('async_hooks') as typeof import('node:async_hooks') | undefined;
const others = hooks && watchStores(hooks.AsyncLocalStorage.prototype);
const storage =
  hooks &&
  (Object.assign(new hooks.AsyncLocalStorage(), others!.unwatched) as AsyncLocalStorage<Zone>);
const switches: Switch[] = [];
let isOn = false;
let trackers = 0;
let stopQueued = false;
let pointer: Zone | undefined;
let fallback = Zone.root;

let bottomFrame = currentFrame();
while (bottomFrame.parent) bottomFrame = bottomFrame.parent;
Object.defineProperty(bottomFrame, 'zone', { get: zoneOfUnzonedCode });

/**
 * Whether the platform tells whose continuation is running. Node does. Elsewhere all continuations
 * go where `pointContinuationsAt` says.
 */
export const tracksContinuations: boolean = storage !== undefined;

/** The zone that has claimed the running continuation, if one has. */
export function continuationZone(): Zone | undefined {
  const tracked = storage?.getStore();
  return tracked && !tracked.get(RELEASED) ? tracked : pointer;
}

/** The zone of the bottom frame. */
export function zoneOfUnzonedCode(): Zone {
  return continuationZone() ?? fallback;
}

/** Runs `fn` in `start`. Where continuations are tracked, its own go on in `zone`. */
export function runAndContinueIn<T>(zone: Zone, fn: () => T, start: Zone = zone): T {
  // Bound, not wrapped: every frame on the stack makes each creation site dearer.
  return storage ? (storage.run(zone, start.run.bind(start), fn) as T) : start.run<T>(fn);
}

/** Runs `fn`. If no zone has claimed the running continuation, `zone` does until it returns. */
export function claimingFor<T>(zone: Zone, fn: () => T): T {
  return continuationZone() ? fn() : storage!.run(zone, fn);
}

/** The async context in which something was scheduled, on a platform that has one. */
export type AsyncContext = AsyncResource | undefined;

const NO_DESTROY_HOOK = { requireManualDestroy: true };

/** Nothing, for as long as we alone use `AsyncLocalStorage`: a context doubles the cost of a timer. */
export function captureContext(): AsyncContext {
  return others?.haveStores ? new hooks!.AsyncResource('VirtualTask', NO_DESTROY_HOOK) : undefined;
}

/** For a clock whose errors go to the platform, where a runner may follow async resources itself. */
export function alwaysCaptureContexts(): void {
  if (others) others.haveStores = true;
}

/** Runs `fn` with the stores of every `AsyncLocalStorage` as they were, apart from our own. */
export function runInContext(context: NonNullable<AsyncContext>, fn: () => void): void {
  const zone = storage!.getStore()!;
  context.runInAsyncScope(() => (storage!.getStore() === zone ? fn() : storage!.run(zone, fn)));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Sends every continuation that is not tracked to `zone`, or to none. */
export function pointContinuationsAt(zone: Zone | undefined): void {
  pointer = zone;
}

/** Sets the zone of all code that runs in no other. */
export function setFallbackZone(zone: Zone): void {
  fallback = zone;
}

/** Moves the code that called us into `zone`, for the rest of its task. */
export function moveCallersInto(zone: Zone): void {
  const from = Zone.current;
  for (let frame = currentFrame(); frame.parent; frame = frame.parent) {
    if (frame.zone === from) frame.zone = zone;
  }
}

/** Keeps `hook` on for as long as continuations are tracked. */
export function whileTracking(hook: Switch): void {
  switches.push(hook);
}

function turnSwitches(on: boolean): void {
  if (isOn === on) return;
  isOn = on;
  for (const hook of switches) hook[on ? 'enable' : 'disable']();
}

/** Tracking slows every promise in the process, so it stops soon after the last holder lets go. */
export function holdTracking(): () => void {
  trackers++;
  turnSwitches(true);
  return () => {
    if (--trackers > 0 || stopQueued || !storage) return;
    stopQueued = true;
    inRealMacrotask(stopTrackingIfUnused);
  };
}

function stopTrackingIfUnused(): void {
  stopQueued = false;
  if (trackers > 0) return;
  storage?.disable();
  turnSwitches(false);
}
