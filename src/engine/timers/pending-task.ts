import { isThenable } from '../../platform/continuations.js';
import { describeSighting, type Sighting } from '../../reports/site-recorder.js';
import type { VirtualTimer } from './virtual-timer.js';

export interface PendingTask {
  /** What set it: 'setTimeout', 'setInterval', 'requestAnimationFrame', ... */
  readonly source: string;
  readonly dueIn: number;
  readonly delay: number;
  readonly periodic: boolean;
  readonly background: boolean;
  /** The function, file and line that set it. */
  readonly createdAt: string;
}

export function snapshot(timer: VirtualTimer): PendingTask {
  const { source, delay, background, sighting, engine } = timer;
  const isRunning = timer.heapIndex < 0;
  return {
    source,
    dueIn: isRunning ? delay : Math.max(0, timer.dueAt - engine.clock.now),
    delay,
    periodic: timer.kind === 'interval',
    background,
    createdAt: describeSighting(sighting),
  };
}

/** Asks the option `background` about a timer that is being set. Its place is read on demand. */
export function isPicked(
  predicate: (task: PendingTask) => unknown,
  timer: Pick<PendingTask, 'source' | 'delay' | 'periodic'>,
  sighting: Sighting,
): boolean {
  const answer = predicate({
    ...timer,
    dueIn: timer.delay,
    background: false,
    get createdAt() {
      return describeSighting(sighting);
    },
  });
  if (!isThenable(answer)) return Boolean(answer);
  throw new TypeError('The option "background" returned a promise. It must answer at once.');
}
