// `#host` in Node. It is CommonJS because only `require` can load zone.js on a condition.
/* eslint-disable @typescript-eslint/no-require-imports */
import { openSlot, type Slot } from './slot.js';
import type { ZoneLoading } from './zone-loading.js';

const isFirst = typeof Zone === 'undefined';

if (isFirst) {
  // Beside a DOM such as jsdom, zone.js/node leaves the global timers unpatched.
  if (typeof window !== 'undefined' && 'HTMLElement' in window) require('zone.js');
  else require('zone.js/node');
}

export const slot: Slot = openSlot(require('zone.js/package.json').version, isFirst);
export const zoneLoading: ZoneLoading = slot.zoneLoading;

export function builtin(name: string): unknown {
  return process.getBuiltinModule?.(name) ?? require(name);
}
