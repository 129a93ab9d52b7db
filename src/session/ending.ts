import { errorAt } from '../reports/creation-site.js';
import { attempt, withLaterErrors } from '../reports/later-errors.js';
import { currentRunner } from '../runners/index.js';
import { leak } from '../reports/messages.js';
import * as drains from '../engine/drains.js';
import { draining, isStuck, type Steps } from './driver.js';
import type { Session } from './session.js';
import { stuckError, waitFor } from './waiting.js';

/** Runs `steps`, and adds what they throw to `errors`. */
export function* collecting(errors: unknown[], steps: Steps<unknown>): Steps<void> {
  try {
    yield* steps;
  } catch (error) {
    errors.push(error);
  }
}

function* runOut(session: Session): Steps<void> {
  const { engine, settings } = session;
  while (session.driverIfAny?.held) if (yield* isStuck()) throw stuckError(session);
  for (const expectation of engine.expectations) {
    if (expectation.advance) yield* draining(session, expectation.advance());
  }
  const { clock } = engine;
  const waitsForWork = (): boolean => !!clock.nextTimer() && session.driver.patience.waitsForWork();
  // A span ends within its hook, and cannot wait.
  const gate = session.sharedWithRunner ? undefined : waitsForWork;
  yield* draining(
    session,
    (settings.flush ? drains.toLastTimer : drains.microtasks)(engine),
    false,
    gate,
  );
  if (engine.clock.nextTimer()?.background)
    yield* draining(session, drains.dueInBackground(engine));
  for (const expectation of engine.expectations) {
    for (let promise; (promise = expectation.awaits?.());) yield* waitFor(session, promise);
  }
}

/**
 * Ends a spec, and adds what goes wrong to `errors`. One that has failed already does not advance,
 * but its microtasks run: they may be Node's own, and their rejections must not hit the next spec.
 */
export function* ending(session: Session, errors: unknown[]): Steps<void> {
  const { engine, settings } = session;
  const microtasks = (): Steps<number> => draining(session, drains.microtasks(engine));
  const failed = errors.length > 0;
  engine.timeline?.note(engine.clock.now, failed ? 'the spec failed' : 'the body ended');
  const { clock } = engine;
  const isSpent =
    !session.waits && clock.timers.length + clock.microtaskCount + engine.expectations.size === 0;
  if (isSpent && engine.failures.isEmpty) return;
  yield* collecting(errors, failed ? microtasks() : runOut(session));

  if (engine.expectations.size > 0) {
    const specFailed = errors.length > 0;
    for (const expectation of [...engine.expectations]) {
      attempt(errors, () => expectation.conclude(specFailed));
    }
  } else if (engine.clock.microtaskCount === 0 && engine.failures.isEmpty && settings.flush) {
    return;
  }
  yield* collecting(errors, microtasks());

  if (errors.length === 0 && !settings.flush) {
    const error = leak(engine.outstandingTimers('interval', 'timeout'), engine.clock);
    if (error) errors.push(error);
  }
}

/** Closes the session, and throws the first of `errors` with the rest and the timeline attached. */
export function conclude(session: Session, errors: unknown[], abandoned: boolean): void {
  const timeline = session.timelineText();
  session.close(abandoned, errors);
  const [first, ...later] = errors;
  // Under `explore`, each run that passed would show its own.
  if (timeline !== undefined && (errors.length > 0 || !session.engine.watcher)) {
    const text = `The spec's timeline:\n${timeline}`;
    const runner = currentRunner();
    if (errors.length > 0 && runner.printsCauseOf(first)) later.push(errorAt(undefined, text));
    else runner.showOnFailure(text);
  }
  if (errors.length > 0) throw withLaterErrors(first, later);
}
