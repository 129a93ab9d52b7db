import type { HeapNode } from './heap.js';

/**
 * - `timeout` keeps `flush` going.
 * - `interval` and `frame` fire only as time passes.
 * - `scripted` is a test's own stimulus, such as a marble. It keeps `flush` going, but uses none
 *   of its turns and is never a leak.
 */
export type TimerKind = 'timeout' | 'interval' | 'frame' | 'scripted';

export interface Timer extends HeapNode {
  readonly kind: TimerKind;
  readonly delay: number;
  /** Fires as time passes, and has no say in when a verb or a spec stops. */
  readonly background: boolean;
  /** Timers with a higher lead run first among those that are due together. Usually 0. */
  readonly lead: number;
  /** Whether the timer is queued again after its next run. */
  repeats: boolean;
}

/** Far enough apart that no count of timers makes up for one step of lead. */
const ORDERS_PER_LEAD = 2 ** 50;

/** The `order` of the timer that is the clock's `serial`th to be scheduled. */
export function orderOf(timer: Timer, serial: number): number {
  return timer.lead === 0 ? serial : serial - timer.lead * ORDERS_PER_LEAD;
}

export function serialOf(timer: Timer): number {
  return timer.order + timer.lead * ORDERS_PER_LEAD;
}

export function keepsFlushGoing(timer: Timer): boolean {
  return !timer.background && (timer.kind === 'timeout' || timer.kind === 'scripted');
}

export function usesFlushTurn(timer: Timer): boolean {
  return !timer.background && timer.kind !== 'scripted';
}
