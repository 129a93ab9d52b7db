// The platform's own members, taken before a spec can spy on them. No spy or double sees our calls.
import { nativeFunction } from './fake-timers.js';

export type Member<T> = (self: unknown, ...args: unknown[]) => T;

/** A method, from under zone.js's patch. It gives nothing where the platform lacks it. */
export function method<T = void>(prototype: object | undefined, key: string): Member<T> {
  const found = prototype && nativeFunction(prototype as Record<string, Member<T>>, key);
  return (self, ...args) => (found && Reflect.apply(found, self, args)) as T;
}

/** The same for the getter of a property. */
export function getter<T>(prototype: object | undefined, key: string): Member<T> {
  const found = prototype && Object.getOwnPropertyDescriptor(prototype, key)?.get;
  return (self) => found?.call(self) as T;
}

/** Listens, unseen by zone.js, and ahead of the target's own listeners. Returns the way to stop. */
export type Listen = (target: unknown, types: readonly string[], onEvent: () => void) => () => void;

/** For the targets of one class. Beside jsdom, not all have the same `EventTarget`. */
export function listening(prototype: object | undefined): Listen {
  const add = method(prototype, 'addEventListener');
  const remove = method(prototype, 'removeEventListener');
  return (target, types, onEvent) => {
    for (const type of types) add(target, type, onEvent, true);
    return () => types.forEach((type) => remove(target, type, onEvent, true));
  };
}

export const listen: Listen = listening(globalThis.EventTarget?.prototype);

/** Waits for the first event of any of these types. */
export function listenOnce(target: unknown, types: readonly string[], onEvent: () => void): void {
  const stop = listen(target, types, () => (stop(), onEvent()));
}

/** What a browser's `MessagePort` and `BroadcastChannel` have in common. */
export interface Messaging {
  post(sender: unknown): void;
  close(end: unknown): void;
  onMessage(receiver: unknown, callback: () => void): void;
}

export function messaging(prototype: object | undefined): Messaging {
  const [post, start] = [method(prototype, 'postMessage'), method(prototype, 'start')];
  return {
    post: (sender) => post(sender, null),
    close: method(prototype, 'close'),
    onMessage(receiver, callback) {
      listen(receiver, ['message'], callback);
      start(receiver);
    },
  };
}
