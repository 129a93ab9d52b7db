import { setFallbackZone } from '../platform/continuations.js';
import { engineOf } from '../engine/current.js';
import { RUNNERS } from '../runners/index.js';
import { ProxyZoneSpec } from '../zones/proxy-zone-spec.js';

const FRAMES_TO_CALLER = 12;

function isRunnersTimeLimit(task: Task): boolean {
  if (task.source !== 'setTimeout') return false;
  const { stackTraceLimit, prepareStackTrace } = Error;
  // Names are enough, and a hook that reads source maps is slow.
  Object.assign(Error, { stackTraceLimit: FRAMES_TO_CALLER, prepareStackTrace: undefined });
  const { stack = '' } = new Error();
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return RUNNERS.some((runner) => runner.setsTimeLimit?.test(stack));
}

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
    if (target === current && !engineOf(current) && isRunnersTimeLimit(task)) {
      return parent.scheduleTask(target, task);
    }
    return proxy.onScheduleTask(parent, current, target, task);
  }
}

let ambient: AmbientZoneSpec | undefined;

/** Puts all code that is in no other zone in a new proxy zone. With that no runner needs patching. */
export function enterNewAmbientZone(): Zone {
  const zone = Zone.root.fork((ambient = new AmbientZoneSpec()));
  setFallbackZone(zone);
  return zone;
}

/** What is pending now belongs to a spec that is over. */
export function forgetAmbientTasks(): void {
  ambient?.proxy.pending.clear();
}
