import type { StopRule } from '../clock/clock.js';
import type { VirtualTimer } from './timers/virtual-timer.js';

/**
 * - `tick` lasts a given time.
 * - `tickQueued` does too, and leaves the timers that are set on the way for later.
 * - `jump` has let its time pass before its first timer runs.
 * - `toLastTimer` ends with the last foreground timer that is queued at its start.
 * - `open` lasts for as long as its timers decide.
 */
export type DrainKind = 'tick' | 'tickQueued' | 'jump' | 'toLastTimer' | 'open';

/** Sees each timer that a clock picks. It has no say in the pick. */
export interface DrainWatcher {
  /** A drain starts. Returns a rule that hands out what `rule` does. */
  watch(rule: StopRule<VirtualTimer>, kind: DrainKind): StopRule<VirtualTimer>;
}
