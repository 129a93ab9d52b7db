import { tracksContinuations } from '../platform/continuations.js';
import { currentEngine } from '../engine/current.js';
import { ProxyZoneSpec } from '../zones/proxy-zone-spec.js';
import { sessions } from './session.js';

/**
 * Abandons a body that outlived its spec, and clears the proxy zone. Angular calls this around
 * every spec, so a clock from `beginFakeAsync` stays. Returns whether no clock is open.
 */
export function resetBetweenSpecs(): boolean {
  const { active } = sessions;
  if (active) {
    const calledByBody = active.depth > 0 || (tracksContinuations && currentEngine() !== undefined);
    if (active.forgottenEnd || calledByBody) return false;
    active.interrupt!(undefined);
  }
  ProxyZoneSpec.get()?.resetDelegate();
  return true;
}

/**
 * Discards whatever clock an earlier spec left open, without running its timers. For a global
 * `beforeEach`. Inside a running body it does nothing.
 */
export function resetFakeAsyncZone(): void {
  const { active } = sessions;
  if (active?.forgottenEnd) {
    const discarded = new Error();
    try {
      active.interrupt!(discarded);
    } catch (error) {
      // What had gone wrong on that clock still comes out.
      if (discarded.cause !== undefined) throw discarded.cause;
      if (error !== discarded) throw error;
    }
  }
  resetBetweenSpecs();
}
