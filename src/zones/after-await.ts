import { currentFrame } from '../platform/zone-internals.js';
import { PROXY_KEY } from './proxy-zone-spec.js';

export const AFTER_AWAIT_KEY = 'zone-fake-async:after-await';

/**
 * The zone in which a plain hook or spec goes on after a native `await`. Its timers and promises are
 * outside `proxyZone`, as on zone.js, so `waitForAsync` does not wait for them. What it leaves for
 * the spec to call, such as a fixture's listeners and its `NgZone`, is inside, so `fakeAsync` reaches it.
 */
export function zoneAfterAwait(outside: Zone, proxyZone: Zone): Zone {
  return outside.fork({
    name: outside.name,
    properties: { [AFTER_AWAIT_KEY]: true },
    onFork: (_delegate, _current, _target, spec) => proxyZone.fork(spec),
    onScheduleTask(delegate, _current, target, task) {
      if (task.type !== 'eventTask') return delegate.scheduleTask(target, task);
      task.cancelScheduleRequest();
      return proxyZone.scheduleTask(task);
    },
    // For code that has kept `Zone.current`, as `runOutsideAngular` has.
    onInvoke(delegate, _current, target, fn, self, args, source) {
      const isCalledBySpec = currentFrame().parent!.zone.get(PROXY_KEY);
      if (isCalledBySpec) return proxyZone.run(fn, self, args, source);
      return delegate.invoke(target, fn, self, args, source);
    },
  });
}
