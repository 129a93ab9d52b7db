import {
  currentEngine,
  currentRunner,
  isThenable,
  nativeMicrotask,
  NativePromise,
  sessions,
  tracksContinuations,
  withLaterErrors,
} from '#core';
import type { Session } from '../session/session.js';
import { failedOrder, nestedExplore, notASpec } from './messages.js';
import { Recorder } from './recorder.js';
import { replayStringOf } from './replay.js';
import type { Runs } from './search.js';
import type { Delays } from './trace.js';

/** In a browser all code seems to be in a body that waits, even in one that was given up on. */
function isInsideExplore(): boolean {
  const { active } = sessions;
  if (!active?.engine.watcher) return false;
  return active.entered || (tracksContinuations && currentEngine() === active.engine);
}

/** One call of an explored spec: its runs, one after another. It is synchronous if they are. */
export class Exploration {
  readonly #callSpec: () => unknown;
  readonly #runs: Runs;
  readonly #zone = Zone.current;
  readonly #runner = currentRunner();
  readonly #quietFailuresBefore = this.#runner.quietFailures();
  #runCount = 0;
  #delays: Delays | undefined;
  #recorder: Recorder | undefined;
  #result: unknown;

  constructor(callSpec: () => unknown, runs: Runs) {
    if (isInsideExplore()) throw nestedExplore();
    this.#callSpec = callSpec;
    this.#runs = runs;
    this.#delays = runs.next().value ?? undefined;
  }

  /** Returns what the last run does, or a promise of that. */
  run(): unknown {
    const waiting = this.#runUntilOneWaits();
    if (!waiting) return this.#result;
    return new NativePromise((resolve, reject) => {
      // In a native microtask, so that a run neither starts inside zone.js's own nor lets the
      // runner start its next spec in between.
      const goOn = (endRun: () => void): void =>
        nativeMicrotask(() => {
          try {
            endRun();
            const next = this.#zone.run<PromiseLike<unknown>>(() => this.#runUntilOneWaits());
            if (next) follow(next);
            else resolve(this.#result);
          } catch (error) {
            reject(error);
          }
        });
      const follow = (run: PromiseLike<unknown>): unknown =>
        run.then(
          (result) => goOn(() => this.#onReturn(result)),
          (error) => goOn(() => this.#onThrow(error)),
        );
      follow(waiting);
    });
  }

  #runUntilOneWaits(): PromiseLike<unknown> | undefined {
    while (this.#delays) {
      const result = this.#startRun(this.#delays);
      if (isThenable(result)) return result;
      this.#onReturn(result);
    }
    return undefined;
  }

  #startRun(delays: Delays): unknown {
    this.#runCount++;
    this.#recorder = undefined;
    const takeFirstSession = (session: Session): void => {
      sessions.listeners.delete(takeFirstSession);
      session.engine.watcher = this.#recorder = new Recorder(session.engine.clock, delays);
      session.isOneOfMany = true;
      session.isRepeat = this.#runCount > 1;
    };
    sessions.listeners.add(takeFirstSession);
    try {
      return this.#callSpec();
    } catch (error) {
      return this.#onThrow(error);
    } finally {
      sessions.listeners.delete(takeFirstSession);
    }
  }

  #onReturn(result: unknown): void {
    if (!this.#recorder) throw notASpec();
    this.#result = result;
    if (this.#hasFailedQuietly()) {
      this.#delays = undefined;
      this.#showReport();
    } else {
      this.#delays = this.#runs.next(this.#recorder).value ?? undefined;
    }
  }

  #onThrow(error: unknown): never {
    // A runner may print nothing of the error with which it stops a spec at a failed expectation.
    if (this.#hasFailedQuietly() || !this.#runner.printsCauseOf(error)) {
      this.#showReport();
      throw error;
    }
    const report = this.#report();
    throw report ? withLaterErrors(error, [report]) : error;
  }

  #hasFailedQuietly(): boolean {
    return this.#runner.quietFailures() > this.#quietFailuresBefore;
  }

  #showReport(): void {
    const report = this.#report();
    if (report) this.#runner.showOnFailure(report.message);
  }

  /** Nothing, if the spec failed before there was any order to speak of. */
  #report(): Error | undefined {
    const trace = this.#recorder;
    if (!trace || (this.#runCount === 1 && trace.latencies.length === 0)) return undefined;
    return failedOrder(trace, this.#runCount, replayStringOf(trace));
  }
}
