// On real time, a timeout with no delay still takes a while. On the run's clock it does too.
import type { Engine } from '../engine/engine.js';
import { isInNode } from '../platform/real-time.js';

/** Node makes each such delay 1 ms. HTML makes it 4 ms, after six timeouts that set one another. */
const { freeLinks, ms } = isInNode ? { freeLinks: 0, ms: 1 } : { freeLinks: 6, ms: 4 };

const SOURCES: ReadonlySet<string> = new Set([
  'setTimeout',
  'setInterval',
  'timers/promises.setTimeout',
  'timers/promises.setInterval',
]);

/**
 * Gives the next timer the platform's shortest delay, if it lacks that, and says whether it did.
 * Ask just before the clock moves by itself: until then, `tick(0)` has to find the timer due.
 */
export function lengthenNextTimer({ clock }: Engine): boolean {
  const timer = clock.nextTimer();
  if (!timer || timer.delay >= 1 || timer.generation <= freeLinks) return false;
  if (!SOURCES.has(timer.source)) return false;
  timer.generation = freeLinks;
  clock.postpone(timer, ms - timer.delay);
  return true;
}
