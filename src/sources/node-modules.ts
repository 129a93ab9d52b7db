import { builtin } from '#host';
import { type AnyFunction, standIn, type VirtualCall } from './patches.js';
import type { CurrentTime, Patch } from './source.js';

const SWITCHBOARD = Symbol.for('zone-fake-async:switchboard');

type Switchboard = Record<string, AnyFunction>;

interface Wiring {
  /** What answers the module's functions just now. Nothing, outside a spec. */
  board: Switchboard | undefined;
  readonly originals: Record<string, AnyFunction>;
}

/**
 * Code takes a module's functions once, when it is imported, so swapping them for each spec would
 * reach nobody. Instead each is replaced for good by one that asks a switchboard. The switchboard
 * hangs off the module, as a runner may give one Node module to many copies of this library.
 */
function wire(module: Record<PropertyKey, unknown>, names: readonly string[]): Wiring {
  if (module[SWITCHBOARD]) return module[SWITCHBOARD] as Wiring;
  const wiring: Wiring = { board: undefined, originals: {} };
  for (const name of names) {
    const original = (wiring.originals[name] = module[name] as AnyFunction);
    module[name] = new Proxy(original, {
      apply: (_original, self, args) => Reflect.apply(wiring.board?.[name] ?? original, self, args),
    });
  }
  Object.defineProperty(module, SWITCHBOARD, { value: wiring });
  (builtin('module') as typeof import('node:module')).syncBuiltinESMExports();
  return wiring;
}

/** Makes the given functions of one of Node's modules virtual inside a spec. */
export function virtualExports(
  module: object,
  current: CurrentTime,
  calls: Record<string, VirtualCall>,
): Patch[] {
  const wiring = wire(module as Record<PropertyKey, unknown>, Object.keys(calls));
  const virtual: Switchboard = {};
  for (const [name, call] of Object.entries(calls)) {
    virtual[name] = standIn(wiring.originals[name]!, current, call);
  }
  return [
    {
      install: () => void (wiring.board = virtual),
      restore: () => void (wiring.board = undefined),
    },
  ];
}
