import { tracksContinuations } from '../platform/continuations.js';
import { nestedFakeAsync } from '../reports/messages.js';
import { SPEC_KEY } from '../engine/current.js';
import { type FakeAsyncOptions, settingsFor } from '../api/options.js';
import { Session, sessions } from './session.js';

export function concurrentBodies(): Error {
  return new Error(
    'Two fakeAsync bodies cannot run at once, and another began before this one ended.\n' +
      'Run these specs one after another (no it.concurrent), await each call, and do not nest ' +
      'them. If the runner gave up on the earlier spec, fix that one first.',
  );
}

/** Opens a session, unless one that is still open says no. */
export function openSession(options: FakeAsyncOptions): Session {
  const { active } = sessions;
  if (active?.forgottenEnd) {
    const error = active.forgottenEnd();
    active.interrupt!(error);
    throw error;
  }
  // Where continuations are not tracked, all code seems to be in the zone of a body that waits.
  const zoneIsCertain = !active || tracksContinuations || active.depth > 0;
  if (zoneIsCertain && Zone.current.get(SPEC_KEY)) throw nestedFakeAsync();
  if (active) {
    // No runner has given up on a spec that began in this very macrotask. After that there is no
    // telling, and refusing would harm the spec that follows one that timed out.
    if (!active.driverIfAny?.turnsTaken || active.depth > 0) throw concurrentBodies();
    active.interrupt!(concurrentBodies());
  }
  return new Session(settingsFor(options));
}
