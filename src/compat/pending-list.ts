import type { Engine } from '../engine/engine.js';

type Kind = 'timeout' | 'interval';

/** Excuses every outstanding timer of this kind whose id or handle is not in `kept`. */
export function keepOnly(engine: Engine, kind: Kind, kept: readonly unknown[]): void {
  const ids = new Set(kept);
  for (const timer of engine.outstandingTimers(kind)) if (!ids.has(timer.returned)) timer.excuse();
}

/**
 * A live array of the ids of outstanding timers, in the order they were set, as zone.js keeps one.
 * Taking an id out excuses its timer.
 */
export function pendingList(engine: Engine, kind: Kind): number[] {
  const list: unknown[] = [];
  const read = (): unknown[] =>
    engine
      .outstandingTimers(kind)
      .sort((a, b) => a.serial - b.serial)
      .map((timer) => timer.returned);
  const refreshed = (): unknown[] => Object.assign(list, { length: 0 }, read());
  const edit = <T>(change: (ids: unknown[]) => T): T => {
    const ids = read();
    const before = new Set(ids);
    const result = change(ids);
    // A callback of forEach or the like may set timers, which are in neither list.
    keepOnly(engine, kind, [...ids, ...read().filter((id) => !before.has(id))]);
    return result;
  };
  return new Proxy(list, {
    get(_list, key) {
      const value: unknown = Reflect.get(refreshed(), key);
      if (typeof value !== 'function' || key === 'constructor') return value;
      return (...args: unknown[]) => edit((ids) => Reflect.apply(value, ids, args));
    },
    set: (_list, key, value) => edit((ids) => Reflect.set(ids, key, value)),
    has: (_list, key) => key in refreshed(),
    ownKeys: () => Reflect.ownKeys(refreshed()),
    getOwnPropertyDescriptor: (_list, key) => Reflect.getOwnPropertyDescriptor(refreshed(), key),
  }) as number[];
}
