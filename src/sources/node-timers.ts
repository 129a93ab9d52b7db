import { builtin } from '#host';
import { beforeZonePatch } from '../platform/zone-internals.js';
import { virtualExports } from './node-modules.js';
import type { VirtualCall } from './patches.js';
import type { Source } from './source.js';

/** `node:timers`. Only the CommonJS build of zone.js/node patches it, and only for one realm. */
export const nodeTimers: Source = (current) => {
  const timers = builtin('timers') as object | undefined;
  if (!timers) return [];

  const set =
    (source: 'setTimeout' | 'setInterval' | 'setImmediate'): VirtualCall =>
    (time, [callback, ...rest], real) => {
      // A runner may set its own time limits through this module.
      if (typeof callback !== 'function' || time.sharedWithRunner) return real();
      const immediate = source === 'setImmediate';
      return time.setTimer({
        source,
        callback,
        delay: immediate ? 0 : rest.shift(),
        args: rest,
        kind: source === 'setInterval' ? 'interval' : 'timeout',
        handle: immediate ? 'Immediate' : 'Timeout',
        background: !beforeZonePatch(timers, source),
      });
    };
  const clear: VirtualCall = (time, [handle], real) => {
    if (!time.clearTimer(handle)) real();
  };

  return virtualExports(timers, current, {
    setTimeout: set('setTimeout'),
    setInterval: set('setInterval'),
    setImmediate: set('setImmediate'),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  });
};
