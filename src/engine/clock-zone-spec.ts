import { unknownMacroTask, xhrRefused } from '../reports/messages.js';
import { engineOf, sources } from './current.js';
import { Engine, SPEC_KEY } from './engine.js';
import type { EngineSettings } from './contracts.js';
import './rejections.js';
import type { TaskRules, TimerTaskData } from './timers/timer-plan.js';

/** Where the tasks of a spec are not simply those of its zone. */
export interface TaskRouting {
  /** Picks out microtasks that are the spec's, although no code of its own has queued them. */
  claims(task: Task, target: Zone): boolean;
  /** Picks out macrotasks that run on real time instead of being taken or refused. */
  leavesReal(task: Task): boolean;
}

/** The zone hooks that put tasks on a virtual clock. Event listeners are left as they are. */
export class ClockZoneSpec implements ZoneSpec {
  readonly properties: Record<string, unknown> = { [SPEC_KEY]: this };
  /** @internal */
  readonly engine: Engine;
  /** @internal Nothing, for a spec that the user forks by hand. */
  routing: TaskRouting | undefined;

  name: string;
  #thrownToCaller: unknown;

  /** @internal */
  constructor(name: string, rules: TaskRules, settings?: EngineSettings) {
    this.name = name;
    this.engine = new Engine(rules, settings);
  }

  /** @internal */
  protected leavesReal(task: Task): boolean {
    return this.routing?.leavesReal(task) ?? false;
  }

  /** A proxy zone also brings tasks of code that is off the clock: the runner's, or `realAsync`'s. */
  #isOnClock(zone: Zone): boolean {
    return engineOf(zone) === this.engine && !this.engine.closed;
  }

  onScheduleTask(delegate: ZoneDelegate, _current: Zone, target: Zone, task: Task): Task {
    const isOurs = this.#isOnClock(target) || this.routing?.claims(task, target);
    if (task.type === 'eventTask' || !isOurs) {
      return delegate.scheduleTask(target, task);
    }
    if (task.type === 'microTask') this.engine.takeMicrotask(task, target);
    else if (this.leavesReal(task)) return this.#scheduleReal(delegate, target, task);
    else if (!this.engine.takeMacrotask(task)) {
      throw task.source === 'XMLHttpRequest.send'
        ? xhrRefused((task.data as TimerTaskData).url)
        : unknownMacroTask(task.source);
    }
    return task;
  }

  /** zone.js shows the zones what the real function throws, though its caller may catch that. */
  #scheduleReal(delegate: ZoneDelegate, target: Zone, task: Task): Task {
    try {
      return delegate.scheduleTask(target, task);
    } catch (error) {
      throw (this.#thrownToCaller = error);
    }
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
    if (error !== undefined && error === this.#thrownToCaller) this.#thrownToCaller = undefined;
    else this.engine.takeError(error);
    return false;
  }
}
