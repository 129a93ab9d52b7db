// Finds the web's classes that are the platform's own, and watches their methods. A double or a
// polyfill that has taken the place of one is left alone: it reaches the clock through other sources.
import { builtin } from '#host';
import { afterFirstRead } from '../platform/globals.js';
import { beforeZonePatch } from '../platform/zone-internals.js';
import { type VirtualCall, virtualMethod } from './patches.js';
import type { CurrentWork } from './real-work.js';
import type { Patch, WorkList } from './source.js';

export interface WebClass {
  new (...args: never[]): object;
  readonly prototype: object;
}

/** Makes the call of a method, and lists its work under `name`. */
export type Tracker = (name: string, owner: WebClass) => VirtualCall<WorkList>;

export type Trackers = Readonly<Record<string, Tracker>>;

export const each = (names: string, tracker: Tracker): Trackers =>
  Object.fromEntries(names.split(' ').map((name) => [name, tracker]));

const globals = globalThis as unknown as Record<string, WebClass | undefined>;

/** Beside jsdom, a test set-up often makes these global. */
const NODE_MODULE_OF: Readonly<Record<string, string>> = {
  Blob: 'buffer',
  BroadcastChannel: 'worker_threads',
  MessagePort: 'worker_threads',
};

/** Node loads its whole HTTP client for these. */
const SLOW_TO_LOAD: readonly string[] = ['Request', 'Response'];

function nodeClass(name: string): WebClass | undefined {
  const module = NODE_MODULE_OF[name];
  const found = globals[name];
  const isNodes = found && module && found === (builtin(module) as typeof globals)?.[name];
  return isNodes ? found : undefined;
}

/** The global of that name, if it has the brand that Web IDL gives every interface. */
export function platformClass(name: string): WebClass | undefined {
  const found = beforeZonePatch<WebClass>(globalThis, name) ?? globals[name];
  const brand = Object.getOwnPropertyDescriptor(found?.prototype ?? {}, Symbol.toStringTag);
  return brand?.value === name ? found : nodeClass(name);
}

export function watchClasses(work: CurrentWork, classes: Record<string, Trackers>): Patch {
  const patches: Patch[] = [];
  const covered = new WeakSet<WebClass>();
  let inSpec = false;

  function cover(name: string, owner: WebClass | undefined): void {
    if (!owner || covered.has(owner)) return;
    covered.add(owner);
    for (const [key, tracker] of Object.entries(classes[name]!)) {
      const added = virtualMethod(owner.prototype, key, work, tracker(`${name}.${key}`, owner));
      patches.push(...added.filter((patch) => patch.restore));
      if (inSpec) for (const patch of added) patch.install();
    }
  }

  const names = Object.keys(classes);
  for (const name of names) {
    const coverGlobal = (): void => cover(name, platformClass(name));
    if (!SLOW_TO_LOAD.includes(name) || !afterFirstRead(name, coverGlobal)) coverGlobal();
  }
  const ofNode = new Map(names.filter((name) => NODE_MODULE_OF[name]).map((n) => [n, globals[n]]));

  return {
    install() {
      inSpec = true;
      ofNode.forEach((atFirst, name) => globals[name] === atFirst || cover(name, nodeClass(name)));
      for (const patch of patches) patch.install();
    },
    restore() {
      inSpec = false;
      for (const patch of patches) patch.restore?.();
    },
  };
}
