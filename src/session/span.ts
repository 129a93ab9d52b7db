// Between beginFakeAsync and endFakeAsync, the runner's code and the spec's share every zone.
import { moveCallersInto, pointContinuationsAt } from '../platform/continuations.js';
import { SHARED_TIMERS } from '../sources/global-timers.js';
import { type AnyFunction, swap } from '../sources/patches.js';
import type { Proxy as ProxySpec } from './spec-zone.js';
import { CreationSite, errorAt } from '../reports/creation-site.js';
import { attempt } from '../reports/later-errors.js';
import { openSession } from './admission.js';
import { conclude, ending } from './ending.js';
import type { CreateSpec, Opener, Session } from './session.js';
import type { Settings } from './settings.js';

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
  return patch.restore!;
}

/** One clock for all test code, from `beginFakeAsync` until it is ended. */
export class Span implements Opener {
  readonly #session: Session;
  readonly #site = new CreationSite();
  readonly #undo: (() => void)[];
  #throughGlobal = false;
  #ended = false;

  constructor(settings: Settings, createSpec: CreateSpec) {
    const session = (this.#session = openSession(
      { ...settings, sharedWithRunner: true },
      this,
      createSpec,
    ));
    this.#undo = [this.#markGlobalTimers(), followNewProxies(session)];
    // With no proxy, the rest of the hook that called us is in a zone that knows of no clock.
    if (!session.specZone.proxy) moveCallersInto(session.zone);
    pointContinuationsAt(session.zone);
  }

  /**
   * Runners take the timer functions when they load, to be safe from fake clocks. So a timer that
   * is set through today's global is the spec's, and any other is the runner's and stays real. So
   * does the runner's I/O.
   */
  leavesReal(task: Task): boolean {
    const { engine } = this.#session;
    if (this.#throughGlobal || engine.clock.running.length > 0) return false;
    if (SHARED_TIMERS.includes(task.source)) return !Object.hasOwn(task.data!, 'virtualTimer');
    return task.source !== 'XMLHttpRequest.send' && !engine.accepts(task);
  }

  forgottenEnd(): Error {
    return new Error(`beginFakeAsync() has no endFakeAsync(). It began at ${String(this.#site)}`, {
      cause: errorAt(
        this.#site,
        'That clock is now discarded.\nCall endFakeAsync() in the matching afterEach or afterAll, ' +
          'and do not use fakeAsync() between the two.',
      ),
    });
  }

  interrupt(reason: Error | undefined): void {
    if (this.#ended) return;
    this.#ended = true;
    const session = this.#session;
    session.driverIfAny?.stop();
    const errors: unknown[] = reason ? [reason] : [];
    const steps = ending(session, errors);
    attempt(errors, () =>
      session.enter(() => {
        while (!steps.next().done);
      }),
    );
    for (const undo of this.#undo) attempt(errors, undo);
    conclude(session, errors, false);
  }

  #markGlobalTimers(): () => void {
    const patches = SHARED_TIMERS.filter((name) => name in globalThis).map((name) => {
      const real = Reflect.get(globalThis, name) as AnyFunction;
      const marking = new Proxy(real, {
        apply: (_real, self, args) => {
          this.#throughGlobal = true;
          try {
            return Reflect.apply(real, self, args);
          } finally {
            this.#throughGlobal = false;
          }
        },
      });
      return swap(globalThis, name, real, marking);
    });
    for (const patch of patches) patch.install();
    return () => patches.forEach((patch) => patch.restore!());
  }
}
