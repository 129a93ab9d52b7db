import type { TimerKind } from '../clock/timer.js';
import type { Engine } from './engine.js';
import type { VirtualTimer } from './virtual-timer.js';

/** The timers of these kinds that the spec still answers for, in due order. */
export function outstandingTimers(engine: Engine, ...kinds: TimerKind[]): VirtualTimer[] {
  return engine
    .liveTimers()
    .filter((timer) => kinds.includes(timer.kind) && !timer.background && !timer.excused);
}

/** The timer is no longer a leak, and no longer repeats. The firing that is queued still happens. */
export function excuse(timer: VirtualTimer): void {
  timer.excused = true;
  timer.repeats = false;
}

export function excuseIntervals(engine: Engine): void {
  for (const timer of engine.liveTimers()) if (timer.kind === 'interval') excuse(timer);
}
