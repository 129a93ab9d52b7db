// Loads zone.js as the library does, and notes the platform's properties before the library has run.
import { builtin } from '#host';

const NODE_MODULES =
  'async_hooks child_process crypto dgram dns events fs fs/promises http https net os perf_hooks stream timers timers/promises tls util worker_threads zlib';
/** zone.js's own, the runner's, and what warns when it is read. */
const NOT_THE_PLATFORM = /^(Zone|__|jasmine|localStorage$|sessionStorage$)/;

const isObject = (value) => Object(value) === value;

function read(owner, key) {
  try {
    return owner[key];
  } catch {
    return undefined;
  }
}

/** The globals and Node's modules, what they hold, and the prototypes of all those, by their names. */
function findOwners() {
  const owners = new Map();
  function add(owner, path, depth) {
    if (!isObject(owner) || owners.has(owner)) return;
    owners.set(owner, path);
    if (typeof owner === 'function') add(owner.prototype, `${path}.prototype`, 0);
    if (depth === 0) return;
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      // `_events` holds an emitter's listeners, which come and go.
      if (key !== 'prototype' && key !== '_events') add(value, `${path}.${key}`, depth - 1);
    }
  }
  add(globalThis, 'globalThis', 0);
  const names = Object.getOwnPropertyNames(globalThis).filter((it) => !NOT_THE_PLATFORM.test(it));
  for (const name of names) add(read(globalThis, name), name, 1);
  for (const name of NODE_MODULES.split(' ')) add(builtin(name), `node:${name}`, 1);
  // The loop meets what it adds, and so goes up each chain.
  for (const [owner, path] of owners) add(Object.getPrototypeOf(owner), `${path}.__proto__`, 0);
  return owners;
}

const before = [...findOwners()].map(([owner, path]) => ({
  owner,
  path,
  properties: Object.getOwnPropertyDescriptors(owner),
}));

/** Each property that is no longer as it was, with what it was then and what it is now. */
export function changedProperties() {
  return before.flatMap(({ owner, path, properties }) =>
    Object.entries(properties).flatMap(([key, was]) => {
      const is = Object.getOwnPropertyDescriptor(owner, key) ?? {};
      const isCode = typeof was.value === 'function' || was.get;
      const isSame = ['value', 'get', 'set'].every((part) => was[part] === is[part]);
      return isCode && !isSame ? [{ name: `${path}.${key}`, owner, key, was, is }] : [];
    }),
  );
}
