import { type FakeAsyncOptions, setDefault } from '../session/settings.js';
import {
  checkBoolean,
  checkFunction,
  checkOptions,
  checkPositive,
  type Checks,
  checkTime,
} from './arguments.js';

export const OPTION_CHECKS: Checks = {
  flush: checkBoolean,
  now: checkTime,
  nativeAwait: checkBoolean,
  loopLimit: checkPositive,
  autoAdvanceLimit: checkPositive,
  stuckTimeout: checkPositive,
  adoptTimers: checkBoolean,
  background: checkFunction,
  trace: checkBoolean,
};

/**
 * Sets default options for every spec that starts later. Options that are left out keep their
 * value; `undefined` returns one to the built-in default.
 */
export function configureFakeAsync(options: FakeAsyncOptions): void {
  checkOptions('configureFakeAsync()', options, OPTION_CHECKS);
  for (const [option, value] of Object.entries(options)) setDefault(option, value);
}

/** For Angular's `fakeAsync`. zone.js ignores unknown options, and takes any value for `flush`. */
export function checkLooseOptions(options: Record<string, unknown>): FakeAsyncOptions {
  const known = Object.fromEntries(Object.keys(OPTION_CHECKS).map((key) => [key, options[key]]));
  if (known.flush !== undefined) known.flush = Boolean(known.flush);
  return checkOptions('fakeAsync()', known, OPTION_CHECKS);
}
