import { tracksContinuations } from '../platform/continuations.js';
import { nestedFakeAsync } from '../reports/messages.js';
import { currentEngine, sources } from '../engine/current.js';
import { currentRunner } from '../runners/index.js';
import { SPEC_KEY } from '../engine/engine.js';
import { ProxyZoneSpec } from '../zones/proxy-zone-spec.js';
import { type CreateSpec, type Opener, Session, sessions } from './session.js';
import type { Settings } from './settings.js';

function concurrentBodies(): Error {
  return new Error(
    'Two fakeAsync bodies cannot run at once, and another began before this one ended.\n' +
      'Run these specs one after another (no it.concurrent), await each call, and do not nest ' +
      'them. If the runner gave up on the earlier spec, fix that one first.',
  );
}

/** Opens a session, unless one that is still open says no. */
export function openSession(settings: Settings, opener: Opener, createSpec: CreateSpec): Session {
  const { active } = sessions;
  if (active?.opener.forgottenEnd) {
    const error = active.opener.forgottenEnd();
    active.opener.interrupt(error);
    throw error;
  }
  // Where continuations are not tracked, all code seems to be in the zone of a body that waits.
  const zoneIsCertain = !active || tracksContinuations || active.entered;
  if (zoneIsCertain && Zone.current.get(SPEC_KEY)) throw nestedFakeAsync();
  if (active) {
    // Refusing would harm the spec that follows one that timed out.
    if (!active.mayBeGivenUp) throw concurrentBodies();
    active.opener.interrupt(concurrentBodies());
  }
  return new Session(settings, opener, createSpec);
}

/**
 * Abandons a body that outlived its spec, and clears the proxy zone. Angular calls this around
 * every spec, so a clock from `beginFakeAsync` stays. Returns whether no clock is open.
 */
export function resetBetweenSpecs(): boolean {
  const { active } = sessions;
  if (active) {
    const calledByBody = active.entered || (tracksContinuations && currentEngine() !== undefined);
    if (active.engine.sharedWithRunner || calledByBody) return false;
    active.opener.interrupt(undefined);
  }
  ProxyZoneSpec.get()?.resetDelegate();
  return true;
}

let latestRun: unknown;

/** A spy on `Date.now` that a hook made on the clock lasts for that hook's spec. */
export function forgetEarlierSpies(): void {
  const runner = currentRunner();
  if (sessions.active || runner.isThisSpec(latestRun)) return;
  latestRun = runner.moment();
  sources.forgetSpies();
}
