const globals = globalThis as Record<string, unknown>;

/**
 * Shows `onAssign` each value that is assigned to a global, once it is in place. What `onAssign`
 * returns, if anything, takes its place. Returns the way to stop.
 */
export function watchGlobal(name: string, onAssign: (value: unknown) => unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(globalThis, name);
  if (before?.configurable === false) return () => {};
  const outer = before?.get && before.set ? before : undefined;
  let value = globals[name];
  const get = outer?.get ?? ((): unknown => value);
  const store = outer?.set?.bind(globalThis) ?? ((assigned: unknown) => void (value = assigned));
  const set = (assigned: unknown): void => {
    store(assigned);
    const replacement = onAssign(assigned);
    if (replacement !== undefined) store(replacement);
  };
  const enumerable = before?.enumerable ?? false;
  Object.defineProperty(globalThis, name, { configurable: true, enumerable, get, set });
  return () => {
    if (Object.getOwnPropertyDescriptor(globalThis, name)?.set !== set) return;
    const plain = { configurable: true, enumerable: before?.enumerable ?? true, writable: true };
    Object.defineProperty(globalThis, name, outer ?? { ...plain, value });
  };
}

/** Calls `action` as soon as a global has a value: now, or when it is first assigned. */
export function whenDefined(name: string, action: () => void): void {
  if (globals[name] !== undefined) return action();
  let pending = true;
  const stop = watchGlobal(name, () => {
    if (!pending) return;
    pending = false;
    stop();
    action();
  });
}
