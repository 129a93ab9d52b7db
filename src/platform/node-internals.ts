// The small uses of Node's private API. The larger ones are in the files node-*.ts beside this one.
// spec/node/node-internals.spec.js pins each one.

/**
 * Runs the native promise callbacks that are ready, synchronously. It does nothing when called from
 * inside a microtask. Deprecated (DEP0134), and missing outside Node.
 */
export const runNativeMicrotasks: (() => void) | undefined = (
  globalThis.process as { _tickCallback?: () => void } | undefined
)?._tickCallback;

/** Node's own `clearImmediate` miscounts its queue, and hangs, unless a stranger carries this. */
export function hideFromNativeClear(prototype: object): void {
  Object.defineProperty(prototype, '_destroyed', { value: true });
}

/** Has a timeout's handle show its delay where Node's own do, as specs read it there. */
export function showDelay(
  prototype: object,
  delayOf: (handle: object) => number | undefined,
): void {
  Object.defineProperty(prototype, '_idleTimeout', {
    get(this: object) {
      return delayOf(this);
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, '_idleTimeout', { value, writable: true });
    },
  });
}

/** What Node keeps on `object` under its private symbol of that description. */
export function hiddenField<T>(object: object, description: string): T | undefined {
  const key = Object.getOwnPropertySymbols(object).find((it) => it.description === description);
  return key && (Reflect.get(object, key) as T);
}

/** The public object, such as a socket, that a native handle serves. */
export function ownerOf<T>(handle: object): T | undefined {
  return hiddenField(handle, 'owner_symbol');
}

/** Whether a child process keeps this one alive. Nothing does once it has exited. */
export function isUnreffedChild(child: object): boolean {
  return (child as { _handle?: { hasRef(): boolean } })._handle?.hasRef() === false;
}
