import { elapsed } from './monotonic.js';
import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** The page counts as idle one frame later, so a callback that asks again lets time pass. */
const IDLE_AFTER_MS = 16;
/** The longest idle period that the standard allows. */
const IDLE_PERIOD_MS = 50;

export const idleCallback: Source = (current) => [
  ...virtualMethod(globalThis, 'requestIdleCallback', current, (time, [fn, options], real) => {
    if (typeof fn !== 'function') return real();
    const timeout = Number(options?.timeout);
    const didTimeout = timeout > 0 && timeout < IDLE_AFTER_MS;
    return time.setTimer({
      source: 'requestIdleCallback',
      delay: didTimeout ? timeout : IDLE_AFTER_MS,
      callback() {
        const deadline = elapsed(time) + (didTimeout ? 0 : IDLE_PERIOD_MS);
        fn({ didTimeout, timeRemaining: () => Math.max(0, deadline - elapsed(time)) });
      },
    });
  }),
  ...virtualMethod(globalThis, 'cancelIdleCallback', current, (time, [id], real) => {
    if (!time.clearTimer(id)) real();
  }),
];
