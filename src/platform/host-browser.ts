// `#host` wherever the "node" export condition does not apply. Loading zone.js twice is harmless.
import { afterZoneImport } from '#before-zone';
import 'zone.js';
import zonePackage from 'zone.js/package.json' with { type: 'json' };
import { openSlot, type Slot } from './slot.js';
import type { ZoneLoading } from './zone-loading.js';

export const slot: Slot = openSlot(zonePackage.version, afterZoneImport());
export const zoneLoading: ZoneLoading = slot.zoneLoading;

/** One of Node's modules. A browser build can find itself in Node, beside jsdom. */
export function builtin(name: string): unknown {
  return globalThis.process?.getBuiltinModule?.(name);
}
