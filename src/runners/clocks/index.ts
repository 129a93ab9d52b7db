import { hasLegacyFakeTimers, installedFakeClock } from '../../platform/fake-timers.js';
import { jasmineClockIsOn } from './jasmine-clock.js';

/** Whether the fake timers of Jest, Vitest, sinon or Jasmine are installed. */
export function runnerClockIsOn(): boolean {
  return jasmineClockIsOn() || installedFakeClock() !== undefined || hasLegacyFakeTimers();
}
