import { CreationSite, errorAt } from '../reports/creation-site.js';
import { withLaterErrors } from '../reports/later-errors.js';
import { openSession } from '../session/admission.js';
import { checkOptions } from './arguments.js';
import { spanHooks } from '../session/span.js';
import { ending } from '../session/ending.js';
import { type FakeAsyncOptions, OPTION_CHECKS } from './options.js';
import { sessions } from '../session/session.js';

/**
 * Starts one clock for the plain hooks and specs that follow, until `endFakeAsync()`. Call the pair
 * from `beforeEach` and `afterEach`, or from `beforeAll` and `afterAll`.
 */
export function beginFakeAsync(options: FakeAsyncOptions = {}): void {
  const given = checkOptions('beginFakeAsync()', options, OPTION_CHECKS);
  if (given.nativeAwait) {
    throw new TypeError(
      'beginFakeAsync() cannot offer nativeAwait, as the runner calls the specs. Await tickAsync().',
    );
  }
  const session = openSession({ ...given, nativeAwait: false });
  const site = new CreationSite();
  const undoSpan = spanHooks(session);
  let ended = false;

  session.forgottenEnd = () =>
    new Error(`beginFakeAsync() has no endFakeAsync(). It began at ${String(site)}`, {
      cause: errorAt(
        site,
        'That clock is now discarded.\nCall endFakeAsync() in the matching afterEach or afterAll, ' +
          'and do not use fakeAsync() between the two.',
      ),
    });

  session.interrupt = (reason) => {
    if (ended) return;
    ended = true;
    session.driverIfAny?.stop();
    const errors: unknown[] = reason ? [reason] : [];
    session.enter(() => {
      const steps = ending(session, errors);
      while (!steps.next().done);
    });
    undoSpan();
    session.close(false);
    if (errors.length > 0) throw withLaterErrors(errors[0], errors.slice(1));
  };
}

/** Ends the clock that `beginFakeAsync()` started, as a `fakeAsync` spec ends. */
export function endFakeAsync(): void {
  const { active } = sessions;
  if (!active?.forgottenEnd) {
    throw new Error(
      'endFakeAsync() has no beginFakeAsync() to end. Call that first, once for each end.',
    );
  }
  active.interrupt!(undefined);
}
