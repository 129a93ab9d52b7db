import { AdvanceBudget } from '../clock/advance-budget.js';
import { asLongAs } from '../clock/stop-rules.js';
import * as messages from '../reports/messages.js';
import * as drains from '../engine/drains.js';
import { draining, IDLE, type Steps, STUCK } from './driver.js';
import type { Session } from './session.js';

/** Lines on what the spec still expects, each ending in a line break. */
function undecided({ engine }: Session): string {
  return [...engine.expectations].map((expectation) => `${expectation.describe()}\n`).join('');
}

/** Waits for a body or a hook, moving the clock to the next timer whenever nothing else can run. */
export function* waitFor(session: Session, promise: PromiseLike<unknown>): Steps<unknown> {
  const { engine, settings } = session;
  const { clock } = engine;
  let outcome: (() => unknown) | undefined;
  const settle = (result: () => unknown): void => {
    outcome = result;
    session.driverIfAny?.wake();
  };
  promise.then(
    (value) => settle(() => value),
    (error) =>
      settle(() => {
        throw error;
      }),
  );
  engine.background.exempt([session.zone, session.specZone.startZone]);

  // A compiled-down body that needs only microtasks is over before the spec returns, as on zone.js.
  if (promise instanceof Promise) clock.runMicrotasks();
  if (outcome) return outcome();

  const { driver } = session;
  const budget = new AdvanceBudget(clock, settings.autoAdvanceLimit);
  const mayAdvance = (): boolean => {
    if (outcome || driver.held || !clock.nextTimer()) return false;
    if (budget.admitsTimer()) return true;
    throw messages.autoAdvanceLimit(budget.timersRun, clock, undecided(session));
  };
  yield;
  while (!outcome) {
    yield* draining(
      session,
      drains.drain(engine, () => asLongAs(clock, mayAdvance)),
      true,
    );
    try {
      if (!outcome) yield IDLE;
    } catch (error) {
      throw error === STUCK
        ? messages.stuck(settings.stuckTimeout, clock, undecided(session))
        : error;
    }
  }
  return (outcome as () => unknown)();
}
