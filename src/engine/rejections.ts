// zone.js reports a rejection as soon as its own microtasks run out. That is too early for a native
// `await`, which subscribes one native microtask later.
import { zoneLoading } from '#host';
import { RELEASED } from '../platform/continuations.js';
import { inRealMacrotask } from '../platform/real-time.js';
import {
  currentFrame,
  forwardUnhandledErrors,
  interceptRejections,
  isStillUnhandled,
  type ZoneFrame,
} from '../platform/zone-internals.js';
import { engineOf } from './current.js';
import { type Engine, SPEC_KEY } from './engine.js';

/** Such a project's runner fails a run for an unhandled rejection, and must go on doing so. */
function hadNoZone(): boolean {
  return zoneLoading.byUs && !zoneLoading.hasStockTesting;
}

let hasSetup = false;

/** Beside `zone.js/testing`, the setup holds back no rejection of a plain spec. */
export function reportRejectionsAsZoneDoes(): void {
  hasSetup = true;
}

/** True in `realAsync`, and in the plain specs of a project that had no zone.js before us. */
function mayAwaitNatively(): boolean {
  if (Zone.current.get(SPEC_KEY)) return false;
  if (Zone.current.get(RELEASED) === false) return true;
  const proxy = Zone.current.get('ProxyZoneSpec');
  // A late report would go to whichever spec had the proxy by then.
  return proxy
    ? hadNoZone() && !proxy.getDelegate()
    : zoneLoading.byUs && (hadNoZone() || !hasSetup);
}

/** As on zone.js, a spec answers for what it rejects in any zone, even one that is off its clock. */
function engineOnStack(): Engine | undefined {
  for (let frame: ZoneFrame | null = currentFrame(); frame; frame = frame.parent) {
    // Under a task, the bottom frame says nothing about who is running.
    if (!frame.parent && Zone.currentTask) break;
    const engine = engineOf(frame.zone);
    if (engine) return engine.closed ? undefined : engine;
    if (frame.zone.get(RELEASED) === false) break;
  }
  return undefined;
}

if (zoneLoading.byUs) forwardUnhandledErrors(hadNoZone);
interceptRejections((uncaught, report) => {
  const engine = engineOnStack();
  if (engine) {
    engine.failures.addRejection(uncaught);
  } else if (mayAwaitNatively()) {
    // zone.js reports as a task ends, and so in this async context, by which node:test finds the spec.
    const check = (): unknown => isStillUnhandled(uncaught) && report();
    Zone.root.scheduleMacroTask('rejection', check, {}, (task) =>
      inRealMacrotask(() => task.invoke()),
    );
  } else {
    report();
  }
});
