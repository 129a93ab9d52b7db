import { AdvanceBudget } from '../clock/advance-budget.js';
import { asLongAs } from '../clock/stop-rules.js';
import * as messages from '../reports/messages.js';
import * as drains from '../engine/drains.js';
import type { Verdict } from './clock-rule.js';
import type { Session } from './session.js';
import { draining, type Steps } from './steps.js';

/** Lines on what the spec still expects, each ending in a line break. */
function undecided({ engine }: Session): string {
  return [...engine.expectations].map((expectation) => `${expectation.describe()}\n`).join('');
}

/** What has become of the promise of a body or a hook. */
export class Outcome {
  /** Returns its value, or throws its reason. Nothing, while it is pending. */
  get: (() => unknown) | undefined;
  hasFailed = false;

  constructor(session: Session, promise: PromiseLike<unknown>) {
    const settle = (get: () => unknown): void => {
      this.get = get;
      session.driverIfAny?.wake();
    };
    promise.then(
      (value) => settle(() => value),
      (error) => {
        this.hasFailed = true;
        settle(() => {
          throw error;
        });
      },
    );
    session.engine.background.exempt([session.zone, session.specZone.startZone]);
  }
}

/** Waits for a body or a hook, moving the clock to the next timer whenever the rule lets it. */
export function* waitFor(
  session: Session,
  promise: PromiseLike<unknown>,
  outcome: Outcome = new Outcome(session, promise),
): Steps<unknown> {
  const { engine, settings } = session;
  const { clock } = engine;
  // A compiled-down body that needs only microtasks is over before the spec returns, as on zone.js.
  if (promise instanceof Promise) clock.runMicrotasks();
  if (outcome.get) return outcome.get();

  const { rule } = session.driver;
  const budget = new AdvanceBudget(clock, settings.autoAdvanceLimit);
  let isOverBudget = false;
  let verdict = 'move' as Verdict;
  const mayMove = (): boolean => {
    if (outcome.get) return false;
    if (engine.timersAside?.length && !clock.nextTimer()) {
      verdict = rule.verdict('body', Infinity);
      if (verdict !== 'move') return false;
      engine.takeTimersBack();
    }
    verdict = rule.verdict('body', isOverBudget ? undefined : clock.nextTimer()?.dueAt);
    if (verdict !== 'move' || budget.admitsTimer()) return verdict === 'move';
    isOverBudget = true;
    verdict = rule.expectsRealTimer() ? 0 : 'stuck';
    return false;
  };
  yield;
  while (!outcome.get) {
    const drain = drains.drain(engine, () => asLongAs(clock, mayMove));
    yield* draining(engine, drain, { isAwaited: true });
    if (outcome.get) break;
    if (typeof verdict === 'number') yield verdict;
    else if (!isOverBudget) throw stuckError(session);
    else throw messages.autoAdvanceLimit(budget.timersRun, clock, undecided(session));
  }
  rule.rest();
  return (outcome.get as () => unknown)();
}

function stuckError(session: Session): Error {
  const { engine, settings, driver } = session;
  if (driver.rule.realAsync.calls > 0) return messages.realAsyncStuck(engine.clock);
  const { inFlight } = engine.realWork;
  const givenUp = inFlight.filter(({ isGivenUp }) => isGivenUp);
  const work = givenUp.length > 0 ? givenUp : inFlight;
  return work.length > 0
    ? messages.workNeverEnded(settings.stuckTimeout, engine.clock, work, undecided(session))
    : messages.stuck(settings.stuckTimeout, engine.clock, undecided(session));
}
