import { unknownMacroTask, xhrRefused } from '../reports/messages.js';
import { engineOf, sources } from './current.js';
import { Engine, SPEC_KEY } from './engine.js';
import type { EngineOwner } from './owner.js';
import './rejections.js';
import type { TaskRules, TimerTaskData } from './timers/timer-plan.js';

/** The zone hooks that put tasks on a virtual clock. Event listeners are left as they are. */
export class ClockZoneSpec implements ZoneSpec {
  readonly properties: Record<string, unknown> = { [SPEC_KEY]: this };
  /** @internal */
  readonly engine: Engine;

  name: string;

  /** @internal */
  constructor(name: string, rules: TaskRules, owner?: EngineOwner) {
    this.name = name;
    this.engine = new Engine(rules, owner);
  }

  /** @internal Picks out macrotasks that run on real time instead of being taken or refused. */
  protected leavesReal(task: Task): boolean {
    return this.engine.leavesReal(task);
  }

  /** A proxy zone also brings tasks of code that is off the clock: the runner's, or `realAsync`'s. */
  #isOnClock(zone: Zone): boolean {
    return engineOf(zone) === this.engine && !this.engine.closed;
  }

  onScheduleTask(delegate: ZoneDelegate, _current: Zone, target: Zone, task: Task): Task {
    const isOurs = this.#isOnClock(target) || this.engine.claims(task, target);
    if (task.type === 'eventTask' || !isOurs) {
      return delegate.scheduleTask(target, task);
    }
    if (task.type === 'microTask') this.engine.takeMicrotask(task, target);
    else if (this.leavesReal(task)) return delegate.scheduleTask(target, task);
    else if (!this.engine.takeMacrotask(task)) {
      throw task.source === 'XMLHttpRequest.send'
        ? xhrRefused((task.data as TimerTaskData).url)
        : unknownMacroTask(task.source);
    }
    return task;
  }

  /** Every task knows how to cancel itself: a virtual timer, or a real one set before the spec. */
  onCancelTask(delegate: ZoneDelegate, _current: Zone, target: Zone, task: Task): unknown {
    return delegate.cancelTask(target, task);
  }

  onInvoke(
    delegate: ZoneDelegate,
    _current: Zone,
    target: Zone,
    // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- zone.js's signature
    callback: Function,
    self: unknown,
    args?: unknown[],
    source?: string,
  ): unknown {
    sources.hold();
    try {
      return delegate.invoke(target, callback, self, args, source);
    } finally {
      sources.release();
    }
  }

  onHandleError(delegate: ZoneDelegate, _current: Zone, target: Zone, error: unknown): boolean {
    if (!this.#isOnClock(target)) return delegate.handleError(target, error);
    this.engine.takeError(error);
    return false;
  }
}
