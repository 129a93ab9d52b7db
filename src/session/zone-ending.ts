// zone.js has its ending as soon as the body returns. A body whose `await` is compiled down returns
// one of zone.js's promises at its first wait, and goes on during that ending, or after it on real
// time. Suites rely on both.
import * as drains from '../engine/drains.js';
import { leak } from '../reports/messages.js';
import type { Session } from './session.js';
import type { Steps } from './steps.js';
import { Outcome, waitFor } from './waiting.js';

/** Waits for such a body. `hasEnded` is false if zone.js could not have finished it. */
export function* endAsZoneWould(
  session: Session,
  promise: Promise<unknown>,
): Steps<{ value: unknown; hasEnded: boolean }> {
  const { engine, settings } = session;
  const outcome = new Outcome(session, promise);
  const usesOurApi = (): boolean =>
    engine.waits || engine.expectations.size > 0 || engine.watcher !== undefined;
  const stops = (): boolean => usesOurApi() || outcome.hasFailed;
  if (!stops())
    engine.runSync(drains.toLastTimer(engine, { stops: () => stops() || !settings.flush }));
  if (stops()) return { value: yield* waitFor(session, promise, outcome), hasEnded: false };

  const leaked =
    !settings.flush && leak(engine.outstandingTimers('interval', 'timeout'), engine.clock);
  // zone.js never runs the timers that are left. We do, if the body can go on in no other way.
  engine.setTimersAside();
  const value = yield* waitFor(session, promise, outcome);
  if (!engine.timersAside || engine.expectations.size > 0) return { value, hasEnded: false };
  if (leaked) throw leaked;
  for (const timer of [...engine.clock.timers]) if (!timer.background) timer.moveToRealTime();
  return { value, hasEnded: true };
}
