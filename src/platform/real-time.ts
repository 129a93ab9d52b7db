import { builtin } from '#host';
import { shared } from './shared-state.js';
import { beforeZonePatch, nativeMicrotask } from './zone-internals.js';

function unpatched<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
): Owner[Name] {
  return beforeZonePatch<Owner[Name]>(owner, name) ?? owner[name];
}

/** Taken once, before a spy, another fake clock or one of our own sources can be in the way. */
const real = shared('real-time', () => {
  const nodeTimers = builtin('timers') as typeof import('node:timers') | undefined;
  return {
    Date,
    setTimeout: unpatched(globalThis, 'setTimeout').bind(globalThis),
    clearTimeout: unpatched(globalThis, 'clearTimeout').bind(globalThis),
    nextTick: nodeTimers && unpatched(globalThis.process, 'nextTick'),
    setImmediate: nodeTimers && unpatched(nodeTimers, 'setImmediate'),
  };
});

export const RealDate: DateConstructor = real.Date;

/** zone.js's patched timer functions, as they were when the library loaded. */
export const zoneTimers = shared('zone-timers', () => {
  const { setTimeout, clearTimeout, setInterval, clearInterval } = globalThis;
  const cancelAnimationFrame = globalThis.cancelAnimationFrame?.bind(globalThis);
  return { setTimeout, clearTimeout, setInterval, clearInterval, cancelAnimationFrame };
});

/** Whether the global timers return objects, as in Node, or numbers, as in a browser. */
export const timersReturnHandles: boolean = ((): boolean => {
  const probe = real.setTimeout(() => {});
  real.clearTimeout(probe);
  return typeof probe === 'object';
})();

/** Runs `callback` after `ms` of real time, outside every zone. Returns the way to cancel it. */
export function afterRealDelay(ms: number, callback: () => void): () => void {
  const timer = real.setTimeout(callback, Math.min(ms, 2 ** 31 - 1));
  return () => real.clearTimeout(timer);
}

const awaitingMessage: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Runs `callback` in a real macrotask: after every promise callback that is ready, and no later. */
export function inRealMacrotask(callback: () => void): void {
  if (real.setImmediate) {
    // Under Jest, an earlier test file may have left the module's function asking for a clock.
    Zone.root.run(real.setImmediate, undefined, [callback]);
  } else if (typeof MessageChannel === 'undefined' || timersReturnHandles) {
    // An open port would keep Node running.
    afterRealDelay(0, callback);
  } else {
    // Browsers hold a nested setTimeout back for 4 ms.
    if (!channel) {
      const { port1 } = (channel = new MessageChannel());
      Zone.root.run(() => (port1.onmessage = () => awaitingMessage.shift()?.()));
    }
    awaitingMessage.push(callback);
    channel.port2.postMessage(null);
  }
}

/** Runs `callback` once every promise callback that is ready has run, and as soon as may be. */
export function afterMicrotasks(callback: () => void): void {
  const { nextTick } = real;
  // A tick that is queued from a microtask runs when the microtasks have run out.
  if (nextTick) nativeMicrotask(() => nextTick(callback));
  else inRealMacrotask(callback);
}
