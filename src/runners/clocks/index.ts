import type { Engine } from '../../engine/engine.js';
import { hasLegacyFakeTimers, installedFakeClock } from '../../platform/fake-timers.js';
import { joinFakeTimersTo } from './fake-timers.js';
import { jasmineClockIsOn } from './jasmine-clock.js';
import { welcomeRunnerClocks } from './spec-engine.js';

/** Whether the fake timers of Jest, Vitest, sinon or Jasmine are installed. */
export function runnerClockIsOn(): boolean {
  return jasmineClockIsOn() || installedFakeClock() !== undefined || hasLegacyFakeTimers();
}

/** Lets a runner's clock be one with a spec's. Returns the way to part them. */
export function joinRunnerClocks(engine: Engine): () => void {
  welcomeRunnerClocks(engine);
  return joinFakeTimersTo(engine);
}
