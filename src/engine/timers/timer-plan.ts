import type { TimerKind } from '../../clock/timer.js';
import { timersReturnHandles } from '../../platform/real-time.js';

const FRAME_MS = 16;
export const NO_ARGS: readonly unknown[] = [];

/** Makes a macrotask of another source, such as a third-party patch, a virtual timer. */
export interface MacroTaskOptions {
  source: string;
  isPeriodic?: boolean;
  callbackArgs?: unknown[];
}

/** How a zone task becomes a timer. */
export interface TimerPlan {
  readonly kind: TimerKind;
  /** Nothing, where the task's data has it. */
  readonly delay?: unknown;
  /** Nothing, for a frame: its timestamp is known only when it runs. */
  readonly args: readonly unknown[] | undefined;
  readonly handle?: 'Timeout' | 'Immediate';
  readonly background?: boolean;
  readonly lead?: number;
  readonly awaitsIdleness?: boolean;
}

export interface TimerTaskData extends TaskData {
  args?: ArrayLike<unknown>;
  /** Those of `args` that are for the callback, where that is known. */
  readonly callbackArgs?: readonly unknown[];
  url?: unknown;
  handle?: unknown;
  /** Set when the library schedules the task itself. */
  plan?: TimerPlan;
}

export interface TaskRules {
  /** Whether frames count as timeouts, for `flush` and for leaks. */
  readonly trackFrames: boolean;
  readonly macroTasks: readonly MacroTaskOptions[] | undefined;
  /**
   * Whether zone.js runs the spec inside a task. If not, each callback of the clock is an outermost
   * task, after which zone.js runs its real microtasks and shows the zones their rejections.
   */
  readonly inTask: boolean;
}

function argsFrom(args: ArrayLike<unknown> | undefined, start: number): readonly unknown[] {
  return args && args.length > start ? Array.prototype.slice.call(args, start) : NO_ARGS;
}

const handle = timersReturnHandles ? 'Timeout' : undefined;
const TIMEOUT: TimerPlan = { kind: 'timeout', args: NO_ARGS, handle };
const INTERVAL: TimerPlan = { kind: 'interval', args: NO_ARGS, handle };
const IMMEDIATE: TimerPlan = { ...TIMEOUT, delay: 0, handle: handle && 'Immediate' };

function withArgs(usual: TimerPlan, data: TimerTaskData, start: number): TimerPlan {
  const args = data.callbackArgs ?? argsFrom(data.args, start);
  return args?.length ? { ...usual, args } : usual;
}

/** Nothing, if the task cannot run on a virtual clock. */
export function planFor(task: Task, rules: TaskRules): TimerPlan | undefined {
  const data: TimerTaskData = task.data ?? {};
  if (data.plan) return data.plan;
  switch (task.source) {
    case 'setTimeout':
      return withArgs(TIMEOUT, data, 2);
    case 'setInterval':
      return withArgs(INTERVAL, data, 2);
    case 'setImmediate':
      return withArgs(IMMEDIATE, data, 1);
    case 'requestAnimationFrame':
    case 'webkitRequestAnimationFrame':
    case 'mozRequestAnimationFrame':
      return { kind: rules.trackFrames ? 'timeout' : 'frame', delay: FRAME_MS, args: undefined };
  }
  const { args } = data;
  const custom = rules.macroTasks?.find(({ source }) => source === task.source);
  return (
    custom && {
      kind: custom.isPeriodic ? 'interval' : 'timeout',
      delay: typeof args?.[1] === 'function' ? 0 : args?.[1],
      args: custom.callbackArgs ?? argsFrom(args, 0),
    }
  );
}

export function delayOf(task: Task, plan: TimerPlan): unknown {
  return 'delay' in plan ? plan.delay : task.data?.delay;
}

/** As platforms do, but fractions and very long delays are kept. */
export function coerceDelay(delay: unknown): number {
  const ms = +(delay as number);
  return ms > 0 ? ms : 0;
}

/** The arguments that a microtask such as `process.nextTick` was given for its callback. */
export function microtaskArgs(task: Task): readonly unknown[] {
  const data = task.data as { args?: ArrayLike<unknown>; cbIdx?: number } | undefined;
  return data?.cbIdx === undefined ? NO_ARGS : argsFrom(data.args, data.cbIdx + 1);
}
