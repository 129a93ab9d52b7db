import { builtin } from '#host';
import { nativeFunction, withoutFakes } from './fake-timers.js';
import { messaging } from './web-natives.js';
import { beforeZonePatch, nativeMicrotask } from './zone-internals.js';

const nodeTimers = builtin('timers') as typeof import('node:timers') | undefined;

/** A fake `Date` shares the real prototype or extends it, and no fake is a date's last class. */
function findRealDate(): DateConstructor {
  let prototype: object = globalThis.Date.prototype;
  while (!Object.hasOwn(prototype, 'getTime')) prototype = Object.getPrototypeOf(prototype);
  return prototype.constructor as DateConstructor;
}

const waiter = (nodeTimers ?? globalThis) as typeof globalThis;

/** Taken once, before one of our own sources can be in the way. */
const real = {
  Date: findRealDate(),
  MessageChannel: globalThis.MessageChannel,
  setTimeout: nativeFunction(waiter, 'setTimeout').bind(waiter),
  clearTimeout: nativeFunction(waiter, 'clearTimeout').bind(waiter),
  nextTick: nodeTimers && nativeFunction(globalThis.process, 'nextTick'),
  setImmediate: nodeTimers && nativeFunction(nodeTimers, 'setImmediate'),
};

export const RealDate: DateConstructor = real.Date;

/** The real wall clock, which no spy on `Date.now` can reach. */
export function realNow(): number {
  return new RealDate().getTime();
}

const TIMER_NAMES = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'setImmediate',
  'clearImmediate',
  'requestAnimationFrame',
  'cancelAnimationFrame',
] as const;

export type TimerName = (typeof TIMER_NAMES)[number];
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- they differ between platforms
export type TimerFunctions = Record<TimerName, (...args: any[]) => any>;

function globalTimersBy(
  take: (owner: typeof globalThis, name: TimerName) => unknown,
): TimerFunctions {
  const entries = TIMER_NAMES.map((name) => [name, take(globalThis, name)]);
  return Object.fromEntries(entries) as TimerFunctions;
}

/** The global timer functions as zone.js patched them. One that the platform lacks is missing. */
export const zoneTimers: TimerFunctions = globalTimersBy(withoutFakes);

/** The same from under zone.js. */
export const nativeTimers: TimerFunctions = globalTimersBy(nativeFunction);

/** Whether zone.js sees the global timers at all. */
export function zoneHasTimers(): boolean {
  return beforeZonePatch(globalThis, 'setTimeout') !== undefined;
}

function doNothing(): void {}

/** What the platform returns for a timer, which is cancelled at once. No other timer has its id. */
export function spareTimerId(isFrame: boolean): unknown {
  const { setTimeout, clearTimeout, requestAnimationFrame, cancelAnimationFrame } = nativeTimers;
  // In the root zone, or under jsdom it would be listed as a real timer of the spec.
  const id = Zone.root.run(isFrame ? requestAnimationFrame : setTimeout, undefined, [doNothing]);
  (isFrame ? cancelAnimationFrame : clearTimeout)(id);
  return id;
}

/** The same for `node:timers`, as the number that its handle stands for. */
export function spareHandleId(): number {
  const handle = Zone.root.run<NodeJS.Timeout>(real.setTimeout, undefined, [doNothing]);
  const id = Number(handle);
  real.clearTimeout(handle);
  return id;
}

/** True under jsdom and happy-dom too, whose timers rest on Node's. */
export const isInNode: boolean = Boolean(globalThis.process?.versions?.node);

/** Whether the global timers return objects, as in Node, or numbers, as in a browser. */
export const timersReturnHandles: boolean = typeof spareTimerId(false) === 'object';

/** Runs `callback` after `ms` of real time, outside every zone. Returns the way to cancel it. */
export function afterRealDelay(ms: number, callback: () => void): () => void {
  const args = [callback, Math.min(ms, 2 ** 31 - 1)];
  // An earlier test file may have left the module's function asking for a clock.
  const timer = Zone.root.run<number>(real.setTimeout, undefined, args);
  return () => real.clearTimeout(timer);
}

/** A zone task that runs after `ms` of real time, whatever has become of the global timers. */
export function scheduleRealTask(source: string, ms: number, callback: () => void): Task {
  let cancel: () => void;
  const schedule = (task: Task): void => void (cancel = afterRealDelay(ms, () => task.invoke()));
  return Zone.current.scheduleMacroTask(source, callback, {}, schedule, () => cancel());
}

/** Not under Node, which an open port would keep running. */
const turnsByMessage = !real.setImmediate && Boolean(real.MessageChannel) && !timersReturnHandles;
const ports = messaging(turnsByMessage ? MessagePort.prototype : undefined);
const awaitingMessage: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Runs `callback` in a real macrotask: after every promise callback that is ready, and no later. */
export function inRealMacrotask(callback: () => void): void {
  if (real.setImmediate) {
    Zone.root.run(real.setImmediate, undefined, [callback]);
  } else if (!turnsByMessage) {
    afterRealDelay(0, callback);
  } else {
    // Browsers hold a nested setTimeout back for 4 ms.
    if (!channel) {
      channel = new real.MessageChannel();
      ports.onMessage(channel.port1, () => awaitingMessage.shift()?.());
    }
    awaitingMessage.push(callback);
    ports.post(channel.port2);
  }
}

/**
 * Runs `callback` in a real macrotask that queues behind the messages posted so far. That takes a
 * new channel: WebKit lets a message on a busy one overtake those on others.
 */
function behindMessages(callback: () => void): void {
  if (!turnsByMessage) return inRealMacrotask(callback);
  const { port1, port2 } = new real.MessageChannel();
  ports.onMessage(port1, () => {
    ports.close(port1);
    ports.close(port2);
    callback();
  });
  ports.post(port2);
}

/** Two turns of the event loop, in which the platform delivers what it had queued. */
export function afterDelivery(callback: () => void): void {
  behindMessages(() => behindMessages(callback));
}

/** Runs `callback` once every promise callback that is ready has run, and as soon as may be. */
export function afterMicrotasks(callback: () => void): void {
  const { nextTick } = real;
  // A tick that is queued from a microtask runs when the microtasks have run out.
  if (nextTick) nativeMicrotask(() => nextTick(callback));
  else inRealMacrotask(callback);
}

/** Throws `error` from one of the platform's own timers, so that it goes where such errors go. */
export function throwOnRealTime(error: unknown, justBefore: () => void): void {
  const thrower = (): never => {
    justBefore();
    throw error;
  };
  Zone.root.run(nativeTimers.setTimeout, globalThis, [thrower]);
}

/** Runs `callback` once the platform has reported the errors and rejections that are on their way. */
export function afterErrorReports(callback: () => void): void {
  inRealMacrotask(() => inRealMacrotask(() => afterRealDelay(0, () => callback())));
}
