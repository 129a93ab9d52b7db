import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import type { EngineSettings } from '../engine/contracts.js';
import type { PendingTask } from '../engine/timers/pending-task.js';

export interface FakeAsyncOptions {
  /**
   * How the spec ends. True, the default, advances to the last queued timer. False drains the
   * microtasks, and fails if timers are left.
   */
  flush?: boolean;
  /** The wall clock at the start. The default is the real time. */
  now?: Date | number;
  /** Node only: the synchronous verbs resume native `await` too. The spec returns a promise. */
  nativeAwait?: boolean;
  /** Callbacks that other callbacks may schedule in one verb while time stands still: 1,000,000. */
  loopLimit?: number;
  /**
   * Timers that may run on behalf of one waiting async body. The default is 10,000, and more for as
   * long as the clock is on its way to a timer that was set before those.
   */
  autoAdvanceLimit?: number;
  /** Real ms that an async body may wait with no timer left to run: 1,000. */
  stuckTimeout?: number;
  /** Moves the timers and frames that this spec's plain hooks left pending onto the clock. */
  adoptTimers?: boolean;
  /** Asked about each timer as it is set. Those that it picks are background timers. */
  background?: (task: PendingTask) => unknown;
  /** Records what the clock does, for `timeline()` and for the report of a spec that fails. */
  trace?: boolean;
}

type Optional = 'now' | 'autoAdvanceLimit' | 'background';
export type Settings = Required<Omit<FakeAsyncOptions, Optional>> &
  Pick<FakeAsyncOptions, Optional> &
  Pick<EngineSettings, 'sharedWithRunner' | 'onError'>;

const DEFAULTS: Settings = {
  flush: true,
  now: undefined,
  nativeAwait: false,
  loopLimit: DEFAULT_LOOP_LIMIT,
  autoAdvanceLimit: undefined,
  stuckTimeout: 1000,
  adoptTimers: false,
  background: undefined,
  trace: false,
};

const configured: Record<string, unknown> = {};

/** Sets an option for every later spec, or with `undefined` takes that back. */
export function setDefault(option: string, value: unknown): void {
  if (value === undefined) delete configured[option];
  else configured[option] = value;
}

/** `defaults` take the place of the built-in ones. */
export function settingsFor(options: FakeAsyncOptions, defaults?: FakeAsyncOptions): Settings {
  return { ...DEFAULTS, ...defaults, ...configured, ...options };
}
