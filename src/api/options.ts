import { DEFAULT_LOOP_LIMIT } from '../clock/loop-guard.js';
import { shared } from '../platform/shared-state.js';
import { checkBoolean, checkOptions, checkPositive, type Checks, checkTime } from './arguments.js';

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

export const OPTION_CHECKS: Checks = {
  flush: checkBoolean,
  now: checkTime,
  nativeAwait: checkBoolean,
  loopLimit: checkPositive,
  autoAdvanceLimit: checkPositive,
  stuckTimeout: checkPositive,
};

const DEFAULTS: Settings = {
  flush: true,
  now: undefined,
  nativeAwait: false,
  loopLimit: DEFAULT_LOOP_LIMIT,
  autoAdvanceLimit: 10_000,
  stuckTimeout: 1000,
};

const configured = shared('configured', () => ({ ...DEFAULTS }));

/**
 * Sets default options for every spec that starts later. Options that are left out keep their
 * value; `undefined` returns one to the built-in default.
 */
export function configureFakeAsync(options: FakeAsyncOptions): void {
  const given = checkOptions('configureFakeAsync()', options, OPTION_CHECKS);
  for (const key of Object.keys(options) as (keyof Settings)[]) {
    Object.assign(configured, { [key]: given[key] ?? DEFAULTS[key] });
  }
}

export function settingsFor(options: FakeAsyncOptions): Settings {
  return { ...configured, ...options };
}
