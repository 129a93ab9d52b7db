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

interface Rejection {
  readonly uncaught: UncaughtRejection;
  readonly callbacksRun: number;
  offered?: boolean;
}

/** What went wrong in callbacks, kept until a verb can throw it. */
export class Failures {
  #errors: unknown[] = [];
  #rejections: Rejection[] = [];
  #lastRejection: ThrownRejection | undefined;
  /** The rejection that the zones are being shown. */
  #offer: { readonly thrown: unknown; cameBack: boolean } | undefined;

  /** The rejection behind `error`, if a verb has just thrown one. */
  rejectionBehind(error: unknown): ThrownRejection | undefined {
    const last = this.#lastRejection;
    this.#lastRejection = undefined;
    return last && Object.is(last.thrown, error) ? last : undefined;
  }

  get hasError(): boolean {
    return this.#errors.length > 0;
  }

  get isEmpty(): boolean {
    return this.#errors.length + this.#rejections.length === 0;
  }

  addError(error: unknown): void {
    if (this.#offer && Object.is(error, this.#offer.thrown)) {
      this.#offer.cameBack = true;
      return;
    }
    if (this.#errors.length > MAX_ATTACHED) this.#errors.pop();
    this.#errors.push(error);
  }

  /** It counts only if it is still unhandled when `throwAny` is next called. */
  addRejection(uncaught: UncaughtRejection, callbacksRun: number): void {
    this.#rejections.push({ uncaught, callbacksRun });
  }

  /**
   * Shows the zones each rejection from before so many callbacks had run, and forgets those that a
   * zone handles. Returns whether there was any to show.
   */
  offerRejections(beforeCallbacksRun: number): boolean {
    const due = this.#rejections.filter(
      (it) => !it.offered && it.callbacksRun < beforeCallbacksRun,
    );
    for (const rejection of due) rejection.offered = true;
    const handled = new Set(
      due.filter(({ uncaught }) => !isStillUnhandled(uncaught) || this.#isHandledByZone(uncaught)),
    );
    this.#rejections = this.#rejections.filter((it) => !handled.has(it));
    return due.length > 0;
  }

  #isHandledByZone(uncaught: UncaughtRejection): boolean {
    const thrown = uncaught.throwOriginal ? uncaught.rejection : uncaught;
    const offer = (this.#offer = { thrown, cameBack: false });
    try {
      uncaught.zone.runGuarded(() => {
        throw thrown;
      });
    } catch (error) {
      this.addError(error);
    }
    this.#offer = undefined;
    return !offer.cameBack;
  }

  /** Throws the one that zone.js would, the last error or else the first rejection, with the rest. */
  throwAny(callbacksRun: number): void {
    if (this.isEmpty) return;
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
