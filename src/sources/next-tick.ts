import { isInNode } from '../platform/real-time.js';
import { beforeZonePatch } from '../platform/zone-internals.js';
import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** `process.nextTick`, where zone.js's browser build is loaded in Node and leaves it real. */
export const nextTick: Source = (current) => {
  if (!isInNode) return [];
  return virtualMethod(process, 'nextTick', current, (time, [callback, ...args], real) => {
    if (
      typeof callback !== 'function' ||
      time.standsForRealTime ||
      beforeZonePatch(process, 'nextTick')
    )
      return real();
    return time.queueBackgroundMicrotask('process.nextTick', () => callback(...args));
  });
};
