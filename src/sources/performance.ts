import { withoutFakes } from '../platform/fake-timers.js';
import { continuing } from './monotonic.js';
import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

const realPerformance = withoutFakes(globalThis, 'performance');
/** Spies and other fake clocks put their `now` on the object, above that of its class. */
const owner: Performance = ((): Performance => {
  const prototype = Object.getPrototypeOf(realPerformance) as Performance | null;
  return prototype?.now ? prototype : realPerformance;
})();

/** The virtual `performance.now()`, which is also the timestamp of a frame. */
export const performanceNow = continuing(owner.now.bind(realPerformance));

export const performanceClock: Source = (current) =>
  virtualMethod(owner, 'now', current, performanceNow);
