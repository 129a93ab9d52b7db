import { isStillUnhandled, type UncaughtRejection } from '../platform/zone-internals.js';
import { withLaterErrors } from '../reports/later-errors.js';

/** More than these add nothing to a report, and a failing loop may make millions. */
const MAX_ATTACHED = 10;

interface Rejection {
  readonly uncaught: UncaughtRejection;
  /** Whether the zones have been shown it. */
  offered?: boolean;
  /** How many errors came before it, if zone.js would have made it the latest error. */
  offeredAsErrorAfter?: number;
}

/** What went wrong in callbacks, kept until a verb can throw it. */
export class Failures {
  #errors: unknown[] = [];
  #errorCount = 0;
  #rejections: Rejection[] = [];
  #lastRejection: { readonly thrown: unknown; readonly uncaught: UncaughtRejection } | undefined;
  /** The rejection that the zones are being shown. */
  #offer: { readonly thrown: unknown; cameBack: boolean } | undefined;

  /** What zone.js would have thrown in place of `error`, if a verb has just thrown a rejection. */
  wrapperOf(error: unknown): UncaughtRejection | undefined {
    const last = this.#lastRejection;
    this.#lastRejection = undefined;
    return last && Object.is(last.thrown, error) ? last.uncaught : undefined;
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
    this.#errorCount++;
  }

  /** It counts only if it is still unhandled when `throwAny` is next called. */
  addRejection(uncaught: UncaughtRejection): void {
    this.#rejections.push({ uncaught });
  }

  /** Shows the zones each new rejection, and forgets those that one handles. False if there was none. */
  offerRejections(asErrors: boolean): boolean {
    const due = this.#rejections.filter((it) => !it.offered);
    for (const rejection of due) {
      rejection.offered = true;
      if (asErrors) rejection.offeredAsErrorAfter = this.#errorCount;
    }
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
  throwAny(): void {
    if (this.isEmpty) return;
    const errors = this.#errors.splice(0);
    const rejections = this.#rejections.splice(0).filter((it) => isStillUnhandled(it.uncaught));
    const reasons = rejections.slice(0, MAX_ATTACHED).map((it) => it.uncaught.rejection);
    const asLastError = rejections.findLast((it) => it.offeredAsErrorAfter === this.#errorCount);
    if (errors.length > 0 && !asLastError)
      throw withLaterErrors(errors.pop(), [...errors, ...reasons]);

    const { uncaught, offered } = asLastError ?? rejections[0] ?? {};
    if (!uncaught) return;
    const thrown = withLaterErrors(uncaught.rejection, [...errors, ...reasons]);
    if (!offered || !uncaught.throwOriginal) this.#lastRejection = { thrown, uncaught };
    throw thrown;
  }
}
