// Every use of Node's private API is here. spec/node/node-internals.spec.js pins each one.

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
