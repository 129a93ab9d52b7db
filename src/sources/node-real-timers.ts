// The real timeouts and intervals that code on the clock sets past zone.js, as `expect.poll` does.
import { delayOf, isOver, type NodeTimeout, repeats, roundOf } from '../platform/node-timeouts.js';
import { realNow } from '../platform/real-time.js';
import type { WorkList } from './source.js';

/** Lists a timer that is being set. One that keeps no process alive is no work. */
export function listRealTimer(work: WorkList, timeout: NodeTimeout): void {
  const place = timeout.hasRef() && !work.ignoresTimers?.() && work.here();
  if (!place) return;
  const delay = delayOf(timeout);
  const name = `A real ${repeats(timeout) ? 'setInterval' : 'setTimeout'} of ${delay} ms`;
  let dueAt: number | undefined = realNow() + delay;
  let round: unknown;
  let end: (() => void) | undefined;
  const unlist = (): void => {
    end?.();
    end = undefined;
  };
  work.watch(() => {
    round ??= roundOf(timeout);
    if (round !== roundOf(timeout) && dueAt !== undefined) {
      unlist();
      round = roundOf(timeout);
      // All later firings of an interval are one piece, so that it can be given up.
      dueAt = repeats(timeout) ? undefined : realNow() + delay;
    }
    if (isOver(timeout) || !timeout.hasRef()) unlist();
    else end ??= work.start(name, 'waiting', { place, dueAt });
    return !isOver(timeout);
  });
}
