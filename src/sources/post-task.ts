import { withoutFakes } from '../platform/fake-timers.js';
import { abortableTimer } from './abortable.js';
import { isNative, virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** Among timers that are due together. An ordinary timer has a lead of 0. */
const LEAD_OF: Record<string, number> = { 'user-blocking': 2, 'user-visible': 0, background: -1 };
/** Code that yielded goes on before new tasks of its own priority. */
const YIELD_LEAD = 1;

const reasonOf = (signal: AbortSignal): unknown => signal.reason;

/** `scheduler.postTask` and `scheduler.yield`. */
export const postTask: Source = (current) => {
  const scheduler = withoutFakes(globalThis as { scheduler?: object }, 'scheduler');
  if (!isNative(scheduler, 'postTask')) return [];
  return [
    ...virtualMethod(scheduler, 'postTask', current, (time, [callback, options], real) => {
      const { signal, priority = signal?.priority ?? 'user-visible' } = options ?? {};
      const delay = Math.trunc(options?.delay ?? 0);
      const lead = LEAD_OF[priority];
      // The real one rejects with the platform's own error.
      if (typeof callback !== 'function' || lead === undefined || !(delay >= 0)) return real();
      const request = { source: 'scheduler.postTask', delay, lead, callback: () => callback() };
      return abortableTimer(time, request, signal, reasonOf);
    }),
    ...virtualMethod(scheduler, 'yield', current, (time) => {
      const request = { source: 'scheduler.yield', delay: 0, lead: YIELD_LEAD, callback() {} };
      return abortableTimer(time, request, undefined, reasonOf);
    }),
  ];
};
