import { withoutFakes } from '../platform/fake-timers.js';
import { elapsed } from './monotonic.js';
import { isNative, virtualMethod } from './patches.js';
import { perSpec, type Source } from './source.js';

/** The page counts as idle one frame later, so a callback that asks again lets time pass. */
const IDLE_AFTER_MS = 16;
/** The longest idle period that the standard allows. */
const IDLE_PERIOD_MS = 50;

/** The timers behind the ids that we gave out. Idle callbacks have a series of ids of their own. */
const requestsOf = perSpec(() => new Map<number, unknown>());

export const idleCallback: Source = (current) => {
  if (!isNative(globalThis, 'requestIdleCallback')) return [];
  const cancelReal = withoutFakes(globalThis, 'cancelIdleCallback');
  return [
    ...virtualMethod(globalThis, 'requestIdleCallback', current, (time, [fn, options], real) => {
      const id = real() as number;
      cancelReal(id);
      const timeout = Number(options?.timeout);
      const didTimeout = timeout > 0 && timeout < IDLE_AFTER_MS;
      const timer = time.setTimer({
        source: 'requestIdleCallback',
        delay: didTimeout ? timeout : IDLE_AFTER_MS,
        awaitsIdleness: true,
        callback() {
          requestsOf(time).delete(id);
          const deadline = elapsed(time) + (didTimeout ? 0 : IDLE_PERIOD_MS);
          fn({ didTimeout, timeRemaining: () => Math.max(0, deadline - elapsed(time)) });
        },
      });
      requestsOf(time).set(id, timer);
      return id;
    }),
    ...virtualMethod(globalThis, 'cancelIdleCallback', current, (time, [id], real) => {
      time.clearTimer(requestsOf(time).get(Number(id)));
      requestsOf(time).delete(Number(id));
      real();
    }),
  ];
};
