import { specEngine } from '#core';
import type { Engine } from '../../engine/engine.js';

/** In one frame, as under TestScheduler: (un)subscriptions, then hot values, then the rest. */
export const LEAD = { subscription: 4, hot: 3, cold: 0 } as const;

export function engineFor(caller: string): Engine {
  const engine = specEngine();
  if (engine?.ownZone) return engine;
  throw new Error(`${caller} needs the clock of a spec. Call it inside fakeAsync().`);
}

/** Runs `callback` in `delay` ms, as a timer that is never a leak. Returns the way to cancel it. */
export function script(
  engine: Engine,
  delay: number,
  lead: number,
  callback: () => void,
): () => void {
  const request = { source: 'marble', kind: 'scripted', background: false } as const;
  const timer = engine.setTimer({ ...request, delay, lead, callback });
  return () => void engine.clearTimer(timer);
}
