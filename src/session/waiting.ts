import { AdvanceBudget } from '../clock/advance-budget.js';
import { asLongAs } from '../clock/stop-rules.js';
import * as messages from '../reports/messages.js';
import * as drains from '../engine/drains.js';
import { draining, isStuck, type Steps } from './driver.js';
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
  let isOverBudget = false;
  const overBudget = (): Error =>
    messages.autoAdvanceLimit(budget.timersRun, clock, undecided(session));
  const mayAdvance = (): boolean => {
    if (outcome || isOverBudget || driver.held || !clock.nextTimer()) return false;
    if (driver.patience.waitsForWork()) return false;
    isOverBudget = !budget.admitsTimer();
    if (isOverBudget && !driver.patience.expectsRealTimer()) throw overBudget();
    return !isOverBudget;
  };
  yield;
  while (!outcome) {
    yield* draining(
      session,
      drains.drain(engine, () => asLongAs(clock, mayAdvance)),
      true,
    );
    if (outcome || !(yield* isStuck())) continue;
    if (isOverBudget) throw overBudget();
    const { holding } = engine.realWork;
    // Such work may be waiting for the very timers that it holds up.
    const mayNeedClock = holding.length > 0 && holding.every(({ kind }) => kind === 'waiting');
    if (driver.held || !mayNeedClock || !clock.nextTimer()) throw stuckError(session);
    engine.realWork.writeOff();
  }
  return (outcome as () => unknown)();
}

export function stuckError(session: Session): Error {
  const { engine, settings, driver } = session;
  if (driver.held) return messages.realAsyncStuck(engine.clock);
  const { holding, inFlight } = engine.realWork;
  const work = holding.length > 0 ? holding : inFlight;
  return work.length > 0
    ? messages.workNeverEnded(settings.stuckTimeout, engine.clock, work, undecided(session))
    : messages.stuck(settings.stuckTimeout, engine.clock, undecided(session));
}
