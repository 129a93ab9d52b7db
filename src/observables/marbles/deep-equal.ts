import { createCustomEqual } from 'fast-equals';
import { isError } from '#core';

type Bag = Record<PropertyKey, unknown>;

/** Where an error was made. Errors from different places are still equal. */
const PLACE_KEYS = ['stack', 'longStack'];
/** What the language's own errors hold without listing it. */
const UNLISTED_KEYS = ['name', 'message', 'cause', 'errors', 'error', 'suppressed'];

/** Stands, in a comparison, for a value that cannot be judged by its listed fields. */
class Contents {
  constructor(
    readonly type: unknown,
    readonly parts: unknown[],
  ) {}
}

function partsOfError(error: Error & Bag): unknown[] {
  const fields = Object.entries(error).filter(([key]) => !PLACE_KEYS.includes(key));
  return [UNLISTED_KEYS.map((key) => error[key]), Object.fromEntries(fields)];
}

/** The chain of prototypes, short of `Object`'s. */
function prototypesOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype && Object.getPrototypeOf(prototype)
    ? [prototype, ...prototypesOf(prototype)]
    : [];
}

/** What the getters of a class give away of its private state. An object may be new at each read. */
function primitiveGetters(value: object): unknown[] {
  return prototypesOf(value)
    .flatMap((owner) => Object.values(Object.getOwnPropertyDescriptors(owner)))
    .map(({ get }) => {
      try {
        const result: unknown = get?.call(value);
        return Object(result) === result ? undefined : result;
      } catch (thrown) {
        return { thrown };
      }
    });
}

/** Whether a class that the value descends from is one of the platform's, such as `Blob` or `Event`. */
function isPlatformObject(value: object): boolean {
  return prototypesOf(value).some(
    ({ constructor }) => (globalThis as Bag)[constructor?.name] === constructor,
  );
}

/** For a value with a `Symbol.toStringTag`. Nothing if it hides its state, as a `WeakMap` does. */
function partsOfTagged(value: Bag): unknown[] | undefined {
  const fields = { ...value };
  if (value instanceof Map) return [fields, new Map(value)];
  if (value instanceof Set) return [fields, new Set(value)];
  if (value instanceof Date) return [fields, value.getTime()];
  const tag = String(value[Symbol.toStringTag]);
  if (value instanceof RegExp || /^(Temporal\.|Intl\.Locale$)/.test(tag)) return [String(value)];
  if (/^(Headers|FormData)$/.test(tag) && Symbol.iterator in value)
    return [...(value as Bag & Iterable<unknown>)];
  if (isPlatformObject(value) || typeof value.then === 'function') return undefined;
  if (typeof value.toJSON === 'function') return [fields, primitiveGetters(value), value.toJSON()];
  return Object.keys(fields).length > 0 ? [fields, primitiveGetters(value)] : undefined;
}

/** One for each value in a comparison, so that a cycle is still seen as one. */
function contentsOf(value: object, known: Map<object, Contents>, parts: unknown[]): Contents {
  if (!known.has(value)) known.set(value, new Contents(value.constructor, parts));
  return known.get(value)!;
}

const equal = createCustomEqual<Map<object, Contents>>({
  circular: true,
  createState: () => ({ meta: new Map() }),
  createInternalComparator: (compare) => (a, b, _keyA, _keyB, _parentA, _parentB, state) => {
    // Where `Iterator` is no class, an iterator passes for a plain, empty object.
    if (typeof a?.next === 'function' && Symbol.iterator in a) return a === b;
    const [left, right] = [a, b].map((value) =>
      isError(value) ? contentsOf(value, state.meta, partsOfError(value as Error & Bag)) : value,
    );
    return compare(left, right, state);
  },
  createCustomConfig: () => ({
    getUnsupportedCustomComparator: () => (a, b, state) => {
      const [left, right] = [a, b].map((value) => {
        const parts = partsOfTagged(value);
        return parts && contentsOf(value, state.meta, parts);
      });
      return !!left && state.equals(left, right, 0, 0, a, b, state);
    },
  }),
});

/** Whether two values are of one class and hold the same. One that hides its state equals only itself. */
export function deepEqual(a: unknown, b: unknown): boolean {
  // The comparator above sees only what is nested.
  return equal([a], [b]);
}
