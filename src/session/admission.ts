import { tracksContinuations } from '../platform/continuations.js';
import { nestedFakeAsync } from '../reports/messages.js';
import { currentEngine, sources } from '../engine/current.js';
import { calls } from '../runners/calls.js';
import { lives } from '../runners/lives.js';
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
 * every spec, so a clock from `beginFakeAsync` stays.
 */
export function resetBetweenSpecs(): void {
  const { active } = sessions;
  if (active) {
    const calledByBody = active.entered || (tracksContinuations && currentEngine() !== undefined);
    if (active.engine.sharedWithRunner || calledByBody) return;
    active.opener.interrupt(undefined);
  }
  ProxyZoneSpec.get()?.resetDelegate();
}

/** Gives up on a body that is still waiting, as its spec is over. */
export function abandonWaitingBody(): void {
  const { active } = sessions;
  if (active && !active.engine.sharedWithRunner && !active.entered)
    active.opener.interrupt(undefined);
}

// For a body that began outside any call, or after its function had called `done`.
calls.listeners.add({ onStart: (_call, { isConcurrent }) => isConcurrent || abandonWaitingBody() });

let latestRun: unknown;

/** A spy on `Date.now` that a hook made on the clock lasts for that hook's spec. */
export function forgetEarlierSpies(): void {
  if (sessions.active || (lives.haveProxies && lives.current && lives.current === latestRun))
    return;
  latestRun = lives.current;
  sources.forgetSpies();
}
