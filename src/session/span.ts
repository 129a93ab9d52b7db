// Between beginFakeAsync and endFakeAsync, the runner's code and the spec's share every zone.
import { moveCallersInto, pointContinuationsAt } from '../platform/continuations.js';
import { type AnyFunction, swap } from '../sources/patches.js';
import type { Proxy as ProxySpec } from './spec-zone.js';
import type { Session } from './session.js';

const SHARED_TIMERS: readonly string[] = ['setTimeout', 'setInterval', 'setImmediate'];

/**
 * Runners take the timer functions when they load, to be safe from fake clocks. So a timer that is
 * set through today's global is the spec's, and any other is the runner's and stays real. So does
 * the runner's I/O.
 */
function leaveRunnerReal(session: Session): () => void {
  const { clock } = session.engine;
  let throughGlobal = false;
  const patches = SHARED_TIMERS.filter((name) => name in globalThis).map((name) => {
    const real = Reflect.get(globalThis, name) as AnyFunction;
    const marking = new Proxy(real, {
      apply(_real, self, args) {
        throughGlobal = true;
        try {
          return Reflect.apply(real, self, args);
        } finally {
          throughGlobal = false;
        }
      },
    });
    return swap(globalThis, name, real, marking);
  });
  session.spec.leavesReal = (task) => {
    if (throughGlobal || clock.running.length > 0) return false;
    if (SHARED_TIMERS.includes(task.source)) return !Object.hasOwn(task.data!, 'virtualTimer');
    return task.source !== 'XMLHttpRequest.send' && !session.engine.accepts(task);
  };
  for (const patch of patches) patch.install();
  return () => patches.forEach((patch) => patch.restore());
}

/** zone.js's runner patches give each spec a new proxy zone, which a `beforeAll` cannot know yet. */
function followNewProxies({ specZone, zone }: Session): () => void {
  if (!specZone.proxy) return () => {};
  const prototype = Object.getPrototypeOf(specZone.proxy) as Required<ProxySpec>;
  const { onInvoke } = prototype;
  const adopting: typeof onInvoke = function (this: ProxySpec, delegate, current, target, ...rest) {
    const isAboveUs = (below: Zone | null): boolean =>
      below !== null && (below === current || isAboveUs(below.parent));
    if (current === target && !this.getDelegate() && !isAboveUs(zone)) specZone.attach(this);
    return onInvoke.call(this, delegate, current, target, ...rest);
  };
  const patch = swap(prototype, 'onInvoke', onInvoke, adopting);
  patch.install();
  return patch.restore;
}

/** Puts all test code on the session's clock from now on. Returns the way to undo that. */
export function spanHooks(session: Session): () => void {
  session.engine.sharedWithRunner = true;
  const undo = [leaveRunnerReal(session), followNewProxies(session)];
  // With no proxy, the rest of the hook that called us is in a zone that knows of no clock.
  if (!session.specZone.proxy) moveCallersInto(session.zone);
  pointContinuationsAt(session.zone);
  return () => undo.forEach((step) => step());
}
