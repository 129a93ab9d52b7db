import type { Clock } from '../../clock/clock.js';
import { serialOf, type TimerKind } from '../../clock/timer.js';
import { type AsyncContext, captureContext } from '../../platform/continuations.js';
import { afterRealDelay, spareHandleId, timersReturnHandles } from '../../platform/real-time.js';
import { giveHandle, taskThatCancelsBy } from '../../platform/zone-internals.js';
import type { Sighting } from '../../reports/site-recorder.js';
import type { Timeline } from '../../reports/timeline.js';
import type { ReportedTimer } from '../../reports/timer-report.js';
import type { Standing } from '../background.js';
import { type Handle, Immediate, Timeout } from './node-handles.js';
import { enrol, newTimerId, strikeOff, type TimerFamily } from './timer-ids.js';
import type { TimerPlan, TimerTaskData } from './timer-plan.js';

export interface VirtualTaskData extends TimerTaskData {
  virtualTimer?: VirtualTimer;
  /** Where an adopted timer was first set. */
  sighting?: Sighting;
}

/** What a timer needs of its engine. */
export interface TimerOwner {
  readonly clock: Clock<VirtualTimer, Task>;
  readonly closed: boolean;
  readonly zone: Zone;
  readonly standsForRealTime: boolean;
  readonly catchUp?: () => void;
  readonly timeline: Timeline | undefined;
  /** Lets `clearTimer` find the timer by its id, until it stops. */
  readonly timersById: Map<unknown, VirtualTimer>;
}

/** What most timers never need. A spec may hold a million timers, so each field counts. */
interface Extras {
  id: number;
  context: AsyncContext;
  firstSerial: number | undefined;
  generation: number;
  cleared: boolean;
  excused: boolean;
  idEnrolled: boolean;
}

const FAMILY_OF: Readonly<Record<string, TimerFamily>> = {
  setTimeout: 'Timeout',
  setInterval: 'Interval',
  requestAnimationFrame: 'Frame',
};

function onTaskCancelled(task: Task): void {
  const timer = (task.data as VirtualTaskData).virtualTimer;
  task.cancelFn = undefined;
  timer?.clear();
}

/** A zone macrotask that waits on the virtual clock. */
export class VirtualTimer implements ReportedTimer {
  dueAt = 0;
  order = 0;
  heapIndex = -1;
  readonly handle: Handle | undefined;
  repeats: boolean;
  #extras: Extras | undefined;

  constructor(
    readonly engine: TimerOwner,
    public task: Task,
    readonly plan: TimerPlan,
    readonly delay: number,
    readonly standing: Standing,
    readonly sighting: Sighting,
  ) {
    if (plan.kind === 'interval') this.#extra.firstSerial = engine.clock.nextSerial;
    const context = captureContext();
    if (context) this.#extra.context = context;
    this.repeats = plan.kind === 'interval';
    this.handle = plan.handle && new (plan.handle === 'Timeout' ? Timeout : Immediate)(this);

    const data: VirtualTaskData = (task.data ??= {});
    data.virtualTimer = this;
    if (this.repeats && !data.isPeriodic) data.isPeriodic = true;
    if (this.handle) giveHandle(data, this.handle);
    else this.#takeId(data);
  }

  get #extra(): Extras {
    return (this.#extras ??= {
      id: 0,
      context: undefined,
      firstSerial: undefined,
      generation: 0,
      cleared: false,
      excused: false,
      idEnrolled: false,
    });
  }

  /** A timer with a handle has none until it is asked for one. */
  get id(): number {
    return this.#extras?.id ?? 0;
  }

  /** Its place in the order in which the spec's timers were set. */
  get serial(): number {
    return this.#extras?.firstSerial ?? serialOf(this);
  }

  /** How many timers that needed no time led to this one. */
  get generation(): number {
    return this.#extras?.generation ?? 0;
  }

  set generation(generation: number) {
    if (generation !== this.generation) this.#extra.generation = generation;
  }

  get context(): AsyncContext {
    return this.#extras?.context;
  }

  /** The spec has said that it does not mind this timer being left over. */
  get excused(): boolean {
    return this.#extras?.excused ?? false;
  }

  get background(): boolean {
    return this.standing !== 'foreground';
  }

  get kind(): TimerKind {
    return this.plan.kind;
  }

  get lead(): number {
    return this.plan.lead ?? 0;
  }

  get source(): string {
    return this.task.source;
  }

  /** What the call that set the timer returned. */
  get returned(): unknown {
    return this.handle ?? this.id;
  }

  /** What zone.js cancels when it is asked to clear the handle, whether or not the timer has run. */
  get clearingTask(): object {
    return this.task.state === 'scheduled' ? this.task : taskThatCancelsBy(() => this.clear());
  }

  /** Queues the timer as `task`. */
  start(task: Task): void {
    this.task = task;
    // zone.js calls this last when the task is cancelled, whichever zone specs are in place by then.
    task.cancelFn = onTaskCancelled;
    this.#schedule();
  }

  #schedule(): void {
    const { clock, timeline } = this.engine;
    clock.schedule(this);
    timeline?.noteTimer(clock.now, 'set', this);
  }

  /** Cancels the timer through its zone, so that zones that count tasks hear of it. */
  clear(): void {
    const family = this.handle ? undefined : FAMILY_OF[this.source];
    // zone.js's table of ids lets go only of what its own function clears.
    if (family && this.task.cancelFn && !(this.task.data as VirtualTaskData).plan)
      strikeOff(this.id, family);
    if (this.task.cancelFn) this.task.zone.cancelTask(this.task);
    this.stop();
    this.#extra.cleared = true;
  }

  /** Takes the timer off the clock, and out of every table that would keep it alive. */
  stop(): void {
    const { clock, timeline } = this.engine;
    if (timeline && (this.heapIndex >= 0 || this.repeats))
      timeline.noteTimer(clock.now, 'clear', this);
    clock.cancel(this);
    // V8 puts the closures of a task straight into old space. Through these two links they would
    // keep the whole spec alive until the next full collection.
    const data: VirtualTaskData = this.task.data!;
    data.virtualTimer = undefined;
    if (this.handle) giveHandle(data, undefined);
    if (this.id !== 0 && (this.handle || data.plan)) this.engine.timersById.delete(this.id);
    if (!this.#extras?.idEnrolled) return;
    this.#extras.idEnrolled = false;
    strikeOff(this.id, 'Timeout');
    strikeOff(this.id, 'Interval');
  }

  /** The timer has run for the last time, unless it is refreshed. */
  retire(): void {
    if (this.kind === 'interval') this.clear();
    else this.stop();
  }

  /** It fires on real time instead, and its id or handle still clears it. */
  moveToRealTime(): void {
    const { task, repeats, engine } = this;
    const fire = (): void => {
      if (repeats) task.cancelFn = afterRealDelay(this.delay, fire);
      Reflect.apply(task.invoke, this.handle, this.plan.args ?? [performance.now()]);
    };
    task.cancelFn = afterRealDelay(this.dueAt - engine.clock.now, fire);
    engine.clock.cancel(this);
  }

  /** It is no longer a leak, and no longer repeats. The firing that is queued still happens. */
  excuse(): void {
    this.#extra.excused = true;
    this.repeats = false;
  }

  /** Counts the delay again from now, even if the timer has run. */
  refresh(): void {
    if (this.#extras?.cleared || this.engine.closed) return;
    const { zone, source, callback, data } = this.task;
    this.engine.catchUp?.();
    if (this.heapIndex >= 0) this.#schedule();
    else if (this.kind !== 'interval') {
      (data as VirtualTaskData).virtualTimer = this;
      this.engine.zone.run(() => zone.scheduleMacroTask(source, callback, data, () => {}));
    }
  }

  /** The id of a timer with a handle, which clears it from now on. */
  exposeId(): number {
    this.#extra.id ||= spareHandleId();
    if (this.heapIndex < 0 && !this.repeats) return this.id;
    this.engine.timersById.set(this.id, this);
    // Elsewhere the global functions are a window's, whose ids are of another series.
    if (!this.#extra.idEnrolled && timersReturnHandles) {
      this.#enrol('Timeout');
      this.#enrol('Interval');
    }
    return this.id;
  }

  #takeId(data: VirtualTaskData): void {
    data.handleId = this.#extra.id = newTimerId(this.source, !data.plan);
    if (data.plan) this.engine.timersById.set(this.id, this);
  }

  #enrol(family: TimerFamily): void {
    this.#extra.idEnrolled = true;
    // Striking the id off clears the alias too, which must not count as the user's doing.
    enrol(this.id, family, () => this.#extra.idEnrolled && this.clear());
  }
}
