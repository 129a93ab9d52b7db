import { nativeTimers, type TimerName } from '../platform/real-time.js';
import { HANDLE_TASK_KEY } from '../platform/zone-internals.js';
import type { Sighting } from '../reports/site-recorder.js';
import type { VirtualTaskData, VirtualTimer } from './virtual-timer.js';

/** The data of a task that we schedule for one of Node's global timers, in the form of zone.js's. */
export class TimerCall implements VirtualTaskData {
  virtualTimer: VirtualTimer | undefined = undefined;
  /** Only if a zone has taken the task off the clock. */
  declare realHandle?: object;

  constructor(
    readonly args: readonly unknown[],
    readonly isPeriodic: boolean,
    readonly sighting: Sighting,
  ) {}

  get delay(): number {
    return (this.args[1] as number) || 0;
  }

  get handleId(): number {
    return (this.virtualTimer?.handle ?? this.realHandle) as unknown as number;
  }

  set handleId(_handle: number) {}

  /** Schedules the task in the current zone, and returns its handle. */
  schedule(source: string): unknown {
    const callback = this.args[0] as () => void;
    const task = Zone.current.scheduleMacroTask(source, callback, this, setReal, clearReal);
    return this.handleId ?? task;
  }
}

function setReal(task: Task): void {
  const call = task.data as TimerCall;
  const handle = nativeTimers[task.source as TimerName](task.invoke, ...call.args.slice(1));
  call.realHandle = Object.assign(handle, { [HANDLE_TASK_KEY]: task });
}

function clearReal(task: Task): void {
  nativeTimers[task.source.replace('set', 'clear') as TimerName](
    (task.data as TimerCall).realHandle,
  );
}
