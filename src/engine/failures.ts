import { shared } from '../platform/shared-state.js';
import { isStillUnhandled, type UncaughtRejection } from '../platform/zone-internals.js';
import { setCause, withLaterErrors } from '../reports/later-errors.js';
import { isError } from '../reports/show.js';

/** More than these add nothing to a report, and a failing loop may make millions. */
const MAX_ATTACHED = 10;

const lastRejection = shared('last-rejection', () => ({
  thrown: undefined as unknown,
  wrapper: undefined as Error | undefined,
}));

/** What went wrong in callbacks, kept until a verb can throw it. */
export class Failures {
  #errors: unknown[] = [];
  #rejections: { uncaught: UncaughtRejection; callbacksRun: number }[] = [];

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
    // zone.js unwraps a rejection as soon as a callback ends, unless its runner patch is in the way.
    const wrapped =
      first.callbacksRun === callbacksRun || 'jasmine' in globalThis || 'Mocha' in globalThis;
    lastRejection.thrown = thrown;
    lastRejection.wrapper = wrapped ? first.uncaught : undefined;
    throw thrown;
  }
}

/**
 * Runs `action` for a spec written for zone.js, which may match on the "Uncaught (in promise)"
 * error that zone.js throws in place of a rejection's reason.
 */
export function withZoneErrors<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { thrown, wrapper } = lastRejection;
    lastRejection.thrown = lastRejection.wrapper = undefined;
    if (!wrapper || !Object.is(thrown, error)) throw error;
    if (isError(error)) setCause(wrapper, error);
    throw wrapper;
  }
}
