import { serialOf, type Timer } from './timer.js';

export const DEFAULT_LOOP_LIMIT = 1_000_000;

/** How many callbacks before the limit `nearLimit` turns true. */
const WARNING_DISTANCE = 16;

/**
 * Tells an endless chain from a lot of work. What was already waiting when the guard was armed is
 * free. Only callbacks scheduled since then count towards the limit.
 */
export class LoopGuard {
  limit: number = DEFAULT_LOOP_LIMIT;
  #firstCountedSerial = 0;
  #freeMicrotasks = 0;
  #counted = 0;

  get nearLimit(): boolean {
    return this.#counted + WARNING_DISTANCE > this.limit;
  }

  arm(nextSerial: number, waitingMicrotasks: number): void {
    this.#firstCountedSerial = nextSerial;
    this.#freeMicrotasks = waitingMicrotasks;
    this.#counted = 0;
  }

  admitsTimer(timer: Timer): boolean {
    return serialOf(timer) < this.#firstCountedSerial || ++this.#counted <= this.limit;
  }

  admitsMicrotask(): boolean {
    return this.#freeMicrotasks-- > 0 || ++this.#counted <= this.limit;
  }
}
