// zone.js reports a rejection as soon as its own microtasks run out. That is too early for a native
// `await`, which subscribes one native microtask later.
import { loadedZoneIntoNode } from '#host';
import { inRealMacrotask } from '../platform/real-time.js';
import { shared } from '../platform/shared-state.js';
import { interceptRejections, isStillUnhandled } from '../platform/zone-internals.js';
import { currentEngine } from './current.js';
import { ProxyZoneSpec } from './proxy-zone-spec.js';

shared('rejection-interceptor', () => {
  interceptRejections((uncaught, report) => {
    const engine = currentEngine();
    if (engine) {
      engine.failures.addRejection(uncaught, engine.clock.callbacksRun);
    } else if (loadedZoneIntoNode && !ProxyZoneSpec.get()?.getDelegate()) {
      // This project had no zone.js before us, and its other specs must not start to fail.
      inRealMacrotask(() => isStillUnhandled(uncaught) && report());
    } else {
      report();
    }
  });
  return true;
});
