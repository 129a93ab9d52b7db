import { isStillUnhandled, type UncaughtRejection } from '../platform/zone-internals.js';
import { withLaterErrors } from '../reports/later-errors.js';

/** More than these add nothing to a report, and a failing loop may make millions. */
const MAX_ATTACHED = 10;

/** A rejection that a verb has thrown. */
export interface ThrownRejection {
  readonly thrown: unknown;
  readonly uncaught: UncaughtRejection;
  /** Whether a callback of the clock has ended since the promise was rejected. */
  readonly afterCallback: boolean;
}

/** What went wrong in callbacks, kept until a verb can throw it. */
export class Failures {
  #errors: unknown[] = [];
  #rejections: { uncaught: UncaughtRejection; callbacksRun: number }[] = [];
  #lastRejection: ThrownRejection | undefined;

  /** The rejection behind `error`, if a verb has just thrown one. */
  rejectionBehind(error: unknown): ThrownRejection | undefined {
    const last = this.#lastRejection;
    this.#lastRejection = undefined;
    return last && Object.is(last.thrown, error) ? last : undefined;
  }

  get hasError(): boolean {
    return this.#errors.length > 0;
  }

  addError(error: unknown): void {
    if (this.#errors.length > MAX_ATTACHED) this.#errors.pop();
    this.#errors.push(error);
  }

  /** It counts only if it is still unhandled when `throwAny` is next called. */
  addRejection(uncaught: UncaughtRejection, callbacksRun: number): void {
    this.#rejections.push({ uncaught, callbacksRun });
  }

  /** Throws the one that zone.js would, the last error or else the first rejection, with the rest. */
  throwAny(callbacksRun: number): void {
    if (this.#errors.length + this.#rejections.length === 0) return;
    const errors = this.#errors.splice(0);
    const rejections = this.#rejections.splice(0).filter((it) => isStillUnhandled(it.uncaught));
    const reasons = rejections.slice(0, MAX_ATTACHED).map((it) => it.uncaught.rejection);
    if (errors.length > 0) throw withLaterErrors(errors.pop(), [...errors, ...reasons]);

    const [first] = rejections;
    if (!first) return;
    const thrown = withLaterErrors(reasons[0], reasons.slice(1));
    const afterCallback = first.callbacksRun !== callbacksRun;
    this.#lastRejection = { thrown, uncaught: first.uncaught, afterCallback };
    throw thrown;
  }
}
