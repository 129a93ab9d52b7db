import { fakeAsync, flush } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

/** How often `explore` runs a spec with one latency, whose answer calls `onAnswer`. */
export function runsWith(onAnswer) {
  let runs = 0;
  explore(
    fakeAsync(() => {
      runs++;
      latency(1000).then(onAnswer);
      flush();
    }),
  )();
  return runs;
}

/** The longest delay, the shortest, and the spread. */
export const RUNS_OF_ONE_LATENCY = 42;
