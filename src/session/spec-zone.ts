import { continuationZone, RELEASED } from '../platform/continuations.js';
import { suspendTaskList } from '../platform/zone-internals.js';
import type { ClockZoneSpec } from '../engine/clock-zone-spec.js';
import { SPEC_KEY } from '../engine/engine.js';
import { PROXY_KEY } from '../zones/proxy-zone-spec.js';

/** What our proxy and zone.js's have in common. */
interface Proxy extends ZoneSpec {
  getDelegate(): ZoneSpec | null;
  setDelegate(delegate: ZoneSpec | null): void;
}

/** Takes a microtask of abandoned code, and returns true, or leaves it to run as usual. */
export type StrayHandler = (zone: Zone, task: Task) => boolean;

/**
 * The zone that one spec runs in. If there is a proxy zone above it, the clock is put on that, to
 * reach zones forked before the spec, as NgZone is.
 */
export class SpecZone {
  readonly zone: Zone;
  /** Where the spec's code starts. Only what goes on after an `await` needs a zone of its own. */
  readonly startZone: Zone;
  readonly proxy: Proxy | undefined = Zone.current.get(PROXY_KEY);
  readonly #properties: Record<string, unknown>;
  #leaveProxy: (() => void) | undefined;
  #spec: ClockZoneSpec | undefined;
  #onStray: StrayHandler | undefined;

  /** With `staysInCaller`, a hook and its spec see one `Zone.current`, as they do on zone.js. */
  constructor(spec: ClockZoneSpec, staysInCaller: boolean) {
    this.#spec = spec;
    this.#properties = { [SPEC_KEY]: spec, [RELEASED]: false };
    this.zone = Zone.current.fork({
      name: this.proxy ? Zone.current.name : spec.name,
      properties: this.#properties,
      // A runner can find itself in the zone of a finished spec. Later zones must not descend from it.
      onFork: (delegate, current, target, child) =>
        !this.#spec && target === current
          ? current.parent!.fork(child)
          : delegate.fork(target, child),
      onScheduleTask: (delegate, current, target, task) => {
        if (this.#spec && !this.proxy) {
          return this.#spec.onScheduleTask(delegate, current, target, task);
        }
        if (task.type === 'microTask' && this.#onStray?.(current, task)) return task;
        return delegate.scheduleTask(target, task);
      },
      onHandleError: (delegate, current, target, error) =>
        this.#spec && !this.proxy
          ? this.#spec.onHandleError(delegate, current, target, error)
          : delegate.handleError(target, error),
    });
    if (this.proxy) this.#attach(this.proxy);
    this.startZone =
      staysInCaller && Zone.current.get(SPEC_KEY) === spec ? Zone.current : this.zone;
  }

  /** Puts the clock on `proxy` until the spec ends. */
  #attach(proxy: Proxy): void {
    const spec = this.#spec!;
    const previous = proxy.getDelegate();
    const resumeTaskList = suspendTaskList(proxy);
    proxy.setDelegate(spec);
    this.#leaveProxy = () => {
      resumeTaskList();
      if (proxy.getDelegate() === spec) proxy.setDelegate(previous);
    };
  }

  /** While a body waits, other code runs under the proxy too. Only the body's is on the clock. */
  shareProxy(): void {
    if (!this.proxy || this.proxy.getDelegate() !== this.#spec) return;
    Object.defineProperty(this.proxy.properties, SPEC_KEY, {
      configurable: true,
      get: () => (continuationZone()?.get(SPEC_KEY) === this.#spec ? this.#spec : undefined),
    });
  }

  /** What is left in the zone, such as an NgZone made there, follows the next spec's clock. */
  release(): void {
    this.#detach();
    delete this.#properties[SPEC_KEY];
    this.#properties[RELEASED] = true;
  }

  /** What is left in the zone is on real time for good, and cannot reach another spec's clock. */
  abandon(onStray: StrayHandler): void {
    this.#detach();
    this.#properties[SPEC_KEY] = undefined;
    this.#onStray = onStray;
  }

  #detach(): void {
    this.#leaveProxy?.();
    this.#spec = this.#leaveProxy = undefined;
  }
}
