// Ways to hear what Node's own objects do, with no listener that a program could notice.
import type { EventEmitter } from 'node:events';
import { builtin } from '#host';
import { claimingFor, whileTracking } from '../platform/continuations.js';

/** Subscribes to Node's diagnostics channels, for as long as there is a clock. */
export function hear(subscribers: Record<string, (message: never) => void>): void {
  const { channel } = builtin('diagnostics_channel') as typeof import('node:diagnostics_channel');
  for (const [name, subscriber] of Object.entries(subscribers)) {
    const news = channel(name);
    whileTracking({
      enable: () => news.subscribe(subscriber as () => void),
      disable: () => news.unsubscribe(subscriber as () => void),
    });
  }
}

type AroundEmit = (emit: () => boolean, event: unknown, first: unknown) => boolean;

/** A listener would not do: one for `message` starts a port, and keeps the process alive. */
export function aroundEmit(emitter: EventEmitter, around: AroundEmit): void {
  const own = Object.hasOwn(emitter, 'emit') ? emitter.emit : undefined;
  Object.defineProperty(emitter, 'emit', {
    configurable: true,
    writable: true,
    value(this: EventEmitter, ...args: unknown[]) {
      const emit = own ?? Object.getPrototypeOf(emitter).emit;
      return around(() => Reflect.apply(emit, this, args), args[0], args[1]);
    },
  });
}

const homes = new WeakMap<EventEmitter, Zone>();

/**
 * Node gives what a server accepts no async context, nor a request for another protocol. Their
 * listeners would leave the clock at the first `await`.
 */
export function keepOnClock(emitter: EventEmitter, zone: Zone | undefined): void {
  if (!zone) return;
  if (!homes.has(emitter)) aroundEmit(emitter, (emit) => claimingFor(homes.get(emitter)!, emit));
  homes.set(emitter, zone);
}
