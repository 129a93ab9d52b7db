import { shared } from '../platform/shared-state.js';
import { continuing } from './monotonic.js';
import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** The virtual `performance.now()`, which is also the timestamp of a frame. */
export const performanceNow = shared('performance-now', () =>
  continuing(performance.now.bind(performance)),
);

export const performanceClock: Source = (current) =>
  virtualMethod(performance, 'now', current, performanceNow);
