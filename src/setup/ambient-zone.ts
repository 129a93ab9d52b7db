import { ASYNC_TEST_KEY } from '../compat/async-test.js';
import { moveCallersInto, setFallbackZone } from '../platform/continuations.js';
import { realNow, scheduleRealTask } from '../platform/real-time.js';
import { isRunnersTimer, realTimers } from '../session/real-timers.js';
import { PROXY_KEY, ProxyZoneSpec } from '../zones/proxy-zone-spec.js';

/** A hook's timeout that is further off is taken for a deadline, which no spec means to wait for. */
const LONGEST_AWAITED_TIMEOUT_MS = 1000;

/**
 * The spec of the proxy zone that all test code runs in, the runner included.
 *
 * `waitForAsync` and the CDK wait until a proxy has no tasks. zone.js would count the runner's time
 * limits and whatever earlier specs left running, so this zone keeps the count itself.
 */
class AmbientZoneSpec implements ZoneSpec {
  readonly proxy: ProxyZoneSpec = new ProxyZoneSpec();
  readonly name: string = this.proxy.name;
  readonly properties: Record<string, unknown> = this.proxy.properties;
  readonly onFork = this.proxy.onFork.bind(this.proxy);
  readonly onIntercept = this.proxy.onIntercept.bind(this.proxy);
  readonly onHandleError = this.proxy.onHandleError.bind(this.proxy);
  readonly onInvokeTask = this.proxy.onInvokeTask.bind(this.proxy);
  readonly onCancelTask = this.proxy.onCancelTask.bind(this.proxy);
  // Looked up on each call, as beginFakeAsync patches it.
  readonly onInvoke: ProxyZoneSpec['onInvoke'] = (...args) => this.proxy.onInvoke(...args);

  onScheduleTask(parent: ZoneDelegate, current: Zone, target: Zone, task: Task): Task {
    const { proxy } = this;
    const { pending } = proxy;
    pending.onChange ??= (change) =>
      proxy.onHasTask(parent, current, current, {
        microTask: pending.microTask.size > 0,
        macroTask: pending.macroTask.size > 0,
        eventTask: false,
        change,
      });
    if (isRunnersTimer(task)) return parent.scheduleTask(target, task);
    return proxy.onScheduleTask(parent, current, target, task);
  }
}

/** The proxy zone of all code that is in no other zone. With that no runner needs patching. */
export class Ambient {
  readonly #proxies = new WeakSet<ProxyZoneSpec>();
  #zone: Zone = this.#fork();

  get zone(): Zone {
    return this.#zone;
  }

  /** Nothing where a runner patch of zone.js, or a user, has put the code under another proxy. */
  get #currentProxy(): ProxyZoneSpec | undefined {
    const proxy = Zone.current.get(PROXY_KEY) as ProxyZoneSpec;
    return this.#proxies.has(proxy) ? proxy : undefined;
  }

  /** Brings the runner back from wherever the last spec ended, or into a new proxy zone. */
  startSpec(withNewProxy: boolean): void {
    if (ProxyZoneSpec.isLoaded() && !this.#currentProxy) return;
    if (withNewProxy) this.#zone = this.#fork();
    moveCallersInto(this.#zone);
    this.forgetOtherSpecs();
  }

  forgetOtherSpecs(): void {
    const pending = this.#currentProxy?.pending;
    for (const task of [...(pending?.macroTask ?? [])]) {
      if (!realTimers.isOfThisSpec(task)) pending!.delete(task);
    }
  }

  /**
   * zone.js's `waitForAsync` waits for a hook's timers unless a microtask has run since. Here the
   * runner's own microtasks would count, so the wait is held for the short timeouts in any case.
   */
  holdForTimeoutsOfHooks(): void {
    if (!this.#currentProxy) return;
    const now = realNow();
    const waits = realTimers
      .timersOfThisSpec()
      .filter(({ task }) => !task.data?.isPeriodic)
      .map(({ setAt, delay }) => setAt + delay - now)
      .filter((wait) => wait <= LONGEST_AWAITED_TIMEOUT_MS);
    if (waits.length > 0) scheduleRealTask('waitForAsync', Math.max(...waits) + 1, () => {});
  }

  /**
   * The body of `waitForAsync` has returned. A flag of zone.js has it wait for each `then` that is
   * called in its zone, and those that the runner calls from now on would never be resolved.
   */
  hideWaitFromRunner(): void {
    const properties = this.#currentProxy?.properties;
    const spec = properties?.[ASYNC_TEST_KEY];
    if (!spec) return;
    const runnersTask = Zone.currentTask;
    const get = (): unknown => ([null, runnersTask].includes(Zone.currentTask) ? undefined : spec);
    Object.defineProperty(properties, ASYNC_TEST_KEY, { configurable: true, get });
  }

  #fork(): Zone {
    const spec = new AmbientZoneSpec();
    const zone = Zone.root.fork(spec);
    this.#proxies.add(spec.proxy);
    setFallbackZone(zone);
    return zone;
  }
}
