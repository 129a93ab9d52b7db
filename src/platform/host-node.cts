// `#host` in Node. It is CommonJS because only `require` can load zone.js on a condition.
/* eslint-disable @typescript-eslint/no-require-imports */
import { suitScriptDom } from './script-dom.js';
import { openSlot, type Slot } from './slot.js';
import { holdBackSparePatches } from './spare-patches.js';
import type { ZoneLoading } from './zone-loading.js';

const afterFirstLoad = typeof Zone === 'undefined' ? holdBackSparePatches() : undefined;

if (afterFirstLoad) {
  // Beside a DOM such as jsdom, zone.js/node leaves the global timers unpatched.
  if (typeof window !== 'undefined' && 'HTMLElement' in window) {
    suitScriptDom();
    require('zone.js');
  } else require('zone.js/node');
}

export const slot: Slot = openSlot(require('zone.js/package.json').version, afterFirstLoad?.());
export const zoneLoading: ZoneLoading = slot.zoneLoading;

export function builtin(name: string): unknown {
  return process.getBuiltinModule?.(name) ?? require(name);
}
