import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import { shared } from '../platform/shared-state.js';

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
  /** Timers that may run on behalf of one waiting async body: 10,000. */
  autoAdvanceLimit?: number;
  /** Real ms that an async body may wait with no timer left to run: 1,000. */
  stuckTimeout?: number;
}

export type Settings = Required<Omit<FakeAsyncOptions, 'now'>> & Pick<FakeAsyncOptions, 'now'>;

const DEFAULTS: Settings = {
  flush: true,
  now: undefined,
  nativeAwait: false,
  loopLimit: DEFAULT_LOOP_LIMIT,
  autoAdvanceLimit: 10_000,
  stuckTimeout: 1000,
};

const configured = shared('configured', (): Record<string, unknown> => ({}));

/** Sets an option for every later spec, or with `undefined` takes that back. */
export function setDefault(option: string, value: unknown): void {
  if (value === undefined) delete configured[option];
  else configured[option] = value;
}

/** `defaults` take the place of the built-in ones. */
export function settingsFor(options: FakeAsyncOptions, defaults?: FakeAsyncOptions): Settings {
  return { ...DEFAULTS, ...defaults, ...configured, ...options };
}
