// `#host` wherever the "node" export condition does not apply. Loading zone.js twice is harmless.
import 'zone.js';

export const loadedZoneIntoNode: boolean = false;

/** One of Node's modules. A browser build can find itself in Node, as under Jest with jsdom. */
export function builtin(name: string): unknown {
  return globalThis.process?.getBuiltinModule?.(name);
}
