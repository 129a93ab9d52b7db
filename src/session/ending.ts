import { errorAt } from '../reports/creation-site.js';
import { attempt, withLaterErrors } from '../reports/later-errors.js';
import { currentRunner } from '../runners/index.js';
import { leak, workOutrun } from '../reports/messages.js';
import * as drains from '../engine/drains.js';
import type { Session } from './session.js';
import { collecting, draining, type Steps, untilClockMayMove } from './steps.js';
import { waitFor } from './waiting.js';

function* runOut(session: Session, flush: boolean): Steps<void> {
  const { engine } = session;
  const { clock } = engine;
  // A span ends within its hook, and cannot wait.
  const rule = engine.sharedWithRunner ? undefined : session.driverIfAny?.rule;
  if (rule?.realAsync.calls) yield* untilClockMayMove(engine, rule, () => clock.now);
  for (const expectation of engine.expectations) {
    if (expectation.advance) yield* draining(engine, expectation.advance(), { rule });
  }
  if (!flush) yield* draining(engine, drains.microtasks(engine));
  else yield* draining(engine, drains.toLastTimer(engine), { rule: clock.nextTimer() && rule });
  if (clock.nextTimer()?.background) yield* draining(engine, drains.dueInBackground(engine));
  for (const expectation of engine.expectations) {
    for (let promise; (promise = expectation.awaits?.());) yield* waitFor(session, promise);
  }
}

/**
 * Ends a spec, and adds what goes wrong to `errors`. One that has failed already does not advance,
 * but its microtasks run: they may be Node's own, and their rejections must not hit the next spec.
 * `hasEnded` says that the flush or the leak check is behind it.
 */
export function* ending(session: Session, errors: unknown[], hasEnded = false): Steps<void> {
  const { engine, settings } = session;
  const microtasks = (): Steps<number> => draining(engine, drains.microtasks(engine));
  const failed = errors.length > 0;
  engine.timeline?.note(engine.clock.now, failed ? 'the spec failed' : 'the body ended');
  const { clock } = engine;
  const isSpent =
    !engine.waits && clock.timers.length + clock.microtaskCount + engine.expectations.size === 0;
  if (isSpent && engine.failures.isEmpty) return;
  yield* collecting(errors, failed ? microtasks() : runOut(session, settings.flush && !hasEnded));

  if (engine.expectations.size > 0) {
    const specFailed = errors.length > 0;
    for (const expectation of [...engine.expectations]) {
      attempt(errors, () => expectation.conclude(specFailed));
    }
  } else if (engine.clock.microtaskCount === 0 && engine.failures.isEmpty && settings.flush) {
    return;
  }
  yield* collecting(errors, microtasks());

  if (errors.length === 0 && !settings.flush && !hasEnded) {
    const error = leak(engine.outstandingTimers('interval', 'timeout'), engine.clock);
    if (error) errors.push(error);
  }
}

/** Closes the session, and throws the first of `errors` with the rest and the spec's notes attached. */
export function conclude(session: Session, errors: unknown[], abandoned: boolean): void {
  const outrun = session.driverIfAny?.rule.outrun;
  const notes = outrun?.size ? [workOutrun(session.settings.stuckTimeout, [...outrun])] : [];
  const timeline = session.timelineText();
  if (timeline !== undefined) notes.push(errorAt(undefined, `The spec's timeline:\n${timeline}`));
  session.close(abandoned, errors);
  const [first, ...later] = errors;
  for (const note of notes) {
    const runner = currentRunner();
    if (errors.length > 0 && runner.printsCauseOf(first)) later.push(note);
    // An expectation may have failed without throwing.
    else if (errors.length > 0 || !session.isOneOfMany) runner.showOnFailure(note.message);
  }
  if (errors.length > 0) throw withLaterErrors(first, later);
}
