import { abortSignalTimeout } from './abort-signal.js';
import { date } from './date.js';
import { globalTimers } from './global-timers.js';
import { idleCallback } from './idle-callback.js';
import { intl } from './intl.js';
import { nextTick } from './next-tick.js';
import { nodeTimerPromises } from './node-timer-promises.js';
import { nodeTimers } from './node-timers.js';
import { nodeWork } from './node-work.js';
import { performanceClock } from './performance.js';
import { postTask } from './post-task.js';
import { processTime } from './process-time.js';
import type { CurrentTime, Patch, Source } from './source.js';
import { temporal } from './temporal.js';
import { webAnswers } from './web-answers.js';
import { webWork } from './web-work.js';

const SOURCES: readonly Source[] = [
  globalTimers,
  date,
  intl,
  temporal,
  performanceClock,
  processTime,
  nextTick,
  nodeTimers,
  nodeTimerPromises,
  abortSignalTimeout,
  idleCallback,
  postTask,
  webWork,
  webAnswers,
  nodeWork,
];

/** Every source of time that this platform has. They are in place while anyone holds them. */
export class Sources {
  readonly #patches: Patch[];
  #holders = 0;
  #isKept = false;

  constructor(current: CurrentTime) {
    this.#patches = SOURCES.flatMap((source) => source(current));
  }

  /** Takes effect from the next spec on, ahead of the sources. */
  add(patch: Patch): void {
    this.#patches.unshift(patch);
  }

  makeLasting(): void {
    for (const patch of this.#patches) patch.makeLasting?.();
  }

  handToRunner(makeReal: boolean): void {
    for (const patch of this.#patches) patch.handToRunner?.(makeReal);
  }

  forgetSpies(): void {
    for (const patch of this.#patches) patch.forgetSpies?.();
  }

  /** If it throws, nothing is held. */
  hold(): void {
    if (this.#holders++ > 0) return;
    try {
      this.refresh();
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** Puts back what another fake clock has displaced. */
  refresh(): void {
    if (this.#holders > 0) for (const patch of this.#patches) patch.install();
  }

  reclaim(): void {
    for (const patch of this.#patches) patch.reclaim?.();
  }

  release(): void {
    if (--this.#holders > 0) return;
    for (const patch of this.#patches) if (patch.displaces || !this.#isKept) patch.restore?.();
  }

  /** For plain specs: keeps in place the sources that take nothing of a user's away, or stops to. */
  keep(isKept: boolean): void {
    if (isKept === this.#isKept) return;
    this.#isKept = isKept;
    if (this.#holders > 0) return;
    for (const patch of this.#patches)
      if (!patch.displaces) patch[isKept ? 'install' : 'restore']?.();
  }
}
