import { zoneTimers } from '../platform/real-time.js';
import type { Source } from './source.js';

/**
 * Timers reach the clock through zone.js's patches. Where another fake clock has displaced those,
 * as `jasmine.clock().install()` in a `beforeEach` does, they come back. A spy on a clearing
 * function alone stays.
 */
export function reinstateZoneTimers(): void {
  const { setTimeout, clearTimeout, setInterval, clearInterval } = zoneTimers;
  if (globalThis.setTimeout !== setTimeout) Object.assign(globalThis, { setTimeout, clearTimeout });
  if (globalThis.setInterval !== setInterval) {
    Object.assign(globalThis, { setInterval, clearInterval });
  }
}

export const globalTimers: Source = () => [
  {
    install: reinstateZoneTimers,
    // As with zone.js, the other clock is not put back: the spec may have uninstalled it.
    restore() {},
  },
];
