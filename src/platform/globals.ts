const globals = globalThis as Record<string, unknown>;
/** The getters of ours, and whether each is still watching. Removing a spy may put an old one back. */
const watchers = new WeakMap<object, boolean>();

/**
 * Calls `onAssign` after each assignment to a global, and returns the way to stop. The global is an
 * accessor until then, so one that has a value must not be watched while a plain spec's code runs.
 * Stopping returns false if the global has been defined anew, which ends a watch unheard.
 */
export function watchGlobal(name: string, onAssign: () => void): () => boolean {
  const before = Object.getOwnPropertyDescriptor(globalThis, name);
  if (before?.configurable === false) return () => true;
  const outer =
    before?.get && before.set && watchers.get(before.get) !== false ? before : undefined;
  let value = globals[name];
  const get = (): unknown => (outer ? outer.get!.call(globalThis) : value);
  const store = outer?.set?.bind(globalThis) ?? ((assigned: unknown) => void (value = assigned));
  const set = (assigned: unknown): void => {
    store(assigned);
    if (watchers.get(get)) onAssign();
  };
  const enumerable = before?.enumerable ?? false;
  Object.defineProperty(globalThis, name, { configurable: true, enumerable, get, set });
  watchers.set(get, true);
  return () => {
    if (!watchers.get(get)) return false;
    watchers.set(get, false);
    const found = Object.getOwnPropertyDescriptor(globalThis, name)?.get;
    // A spy on an accessor is made as a getter, which would hide every later assignment.
    const isSpy = found !== undefined && !watchers.has(found) && !outer;
    if (found !== get && !isSpy) return false;
    const plain = { configurable: true, enumerable: before?.enumerable ?? true, writable: true };
    Object.defineProperty(globalThis, name, outer ?? { ...plain, value: globals[name] });
    return true;
  };
}

const awaited = new Map<string, (() => void)[]>();

/** Calls `action` as soon as a global has a value: now, or when it is first assigned. */
export function whenDefined(name: string, action: () => void): void {
  if (globals[name] !== undefined) return action();
  if (awaited.has(name)) return void awaited.get(name)!.push(action);
  const actions = [action];
  awaited.set(name, actions);
  const stop = watchGlobal(name, () => {
    stop();
    awaited.delete(name);
    for (const each of actions) each();
  });
}

/**
 * Node loads a class such as `Response` when it is first read, which takes long. If `name` is such
 * a global, this has `action` called after that read, and returns true.
 */
export function afterFirstRead(name: string, action: () => void): boolean {
  const lazy = Object.getOwnPropertyDescriptor(globalThis, name);
  if (!lazy?.get || !lazy.set || !lazy.configurable) return false;
  const get = (): unknown => {
    // A spy on the getter may be calling it through.
    const isInPlace = Object.getOwnPropertyDescriptor(globalThis, name)?.get === get;
    if (!isInPlace) return lazy.get!.call(globalThis);
    Object.defineProperty(globalThis, name, lazy);
    const value = globals[name];
    action();
    return value;
  };
  Object.defineProperty(globalThis, name, { get });
  return true;
}
