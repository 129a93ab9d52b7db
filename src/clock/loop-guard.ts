import { serialOf, type Timer } from './timer.js';

export const DEFAULT_LOOP_LIMIT = 1_000_000;

/** How many callbacks before the limit `nearLimit` turns true. */
const WARNING_DISTANCE = 16;
/** A chain that keeps what it makes could run out of memory long before the limit. */
const HEAP_CHECK_EVERY = 4096;
const MAX_HEAP_GROWTH = 0.5;

/**
 * Tells an endless chain from a lot of work. What was already waiting when the guard was armed is
 * free. Only callbacks scheduled since then count towards the limit.
 */
export class LoopGuard {
  /** How many counted callbacks have been admitted. */
  counted = 0;
  readonly #heapShare: () => number;
  #firstCountedSerial = 0;
  #freeMicrotasks = 0;
  #heapAtStart = 0;
  #heapLimit = Infinity;

  constructor(
    readonly limit: number,
    heapShare: () => number,
  ) {
    this.#heapShare = heapShare;
  }

  get nearLimit(): boolean {
    return this.counted + WARNING_DISTANCE > Math.min(this.limit, this.#heapLimit);
  }

  arm(nextSerial: number, waitingMicrotasks: number): void {
    this.#firstCountedSerial = nextSerial;
    this.#freeMicrotasks = waitingMicrotasks;
    this.counted = 0;
    this.#heapLimit = Infinity;
  }

  admitsTimer(timer: Timer): boolean {
    return serialOf(timer) < this.#firstCountedSerial || this.#admitsOneMore();
  }

  admitsMicrotask(): boolean {
    return this.#freeMicrotasks-- > 0 || this.#admitsOneMore();
  }

  #admitsOneMore(): boolean {
    if (this.counted >= this.limit || this.counted >= this.#heapLimit) return false;
    if (++this.counted % HEAP_CHECK_EVERY === 0) this.#checkHeap();
    return true;
  }

  #checkHeap(): void {
    const share = this.#heapShare();
    if (this.counted === HEAP_CHECK_EVERY) this.#heapAtStart = share;
    if (share - this.#heapAtStart > MAX_HEAP_GROWTH)
      this.#heapLimit = this.counted + WARNING_DISTANCE;
  }
}
