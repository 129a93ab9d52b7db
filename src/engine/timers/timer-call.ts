import { nativeTimers, type TimerName } from '../../platform/real-time.js';
import { HANDLE_TASK_KEY } from '../../platform/zone-internals.js';
import type { Sighting } from '../../reports/site-recorder.js';
import { NO_ARGS } from './timer-plan.js';
import type { VirtualTaskData, VirtualTimer } from './virtual-timer.js';

/** The data of a task that we schedule for one of Node's global timers, in the form of zone.js's. */
export class TimerCall implements VirtualTaskData {
  virtualTimer: VirtualTimer | undefined = undefined;
  /** Only if a zone has taken the task off the clock. */
  declare realHandle?: object;

  readonly callbackArgs: readonly unknown[];
  readonly #callback: () => void;
  readonly delay: number;
  readonly isPeriodic: boolean;

  /** `args` is not kept: it would be an eighth of what a timer holds. */
  constructor(
    source: string,
    args: readonly unknown[],
    readonly sighting: Sighting,
  ) {
    const firstOwnArg = source === 'setImmediate' ? 1 : 2;
    this.#callback = args[0] as () => void;
    this.delay = (firstOwnArg === 2 && (args[1] as number)) || 0;
    this.isPeriodic = source === 'setInterval';
    this.callbackArgs = args.length > firstOwnArg ? args.slice(firstOwnArg) : NO_ARGS;
  }

  /** For zones that read them. */
  get args(): unknown[] {
    return [this.#callback, this.delay, ...this.callbackArgs];
  }

  get handleId(): number {
    return (this.virtualTimer?.handle ?? this.realHandle) as unknown as number;
  }

  set handleId(_handle: number) {}

  /** Schedules the task in the current zone, and returns its handle. */
  schedule(source: string): unknown {
    const task = Zone.current.scheduleMacroTask(source, this.#callback, this, setReal, clearReal);
    return this.handleId ?? task;
  }
}

function setReal(task: Task): void {
  const call = task.data as TimerCall;
  const delay = task.source === 'setImmediate' ? [] : [call.delay];
  const handle = nativeTimers[task.source as TimerName](
    task.invoke,
    ...delay,
    ...call.callbackArgs,
  );
  call.realHandle = Object.assign(handle, { [HANDLE_TASK_KEY]: task });
}

function clearReal(task: Task): void {
  nativeTimers[task.source.replace('set', 'clear') as TimerName](
    (task.data as TimerCall).realHandle,
  );
}
