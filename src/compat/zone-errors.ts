import type { Engine } from '../engine/engine.js';
import { setCause } from '../reports/later-errors.js';
import { isError } from '../reports/show.js';
import { currentRunner } from '../runners/index.js';

/**
 * What zone.js throws in place of `error`. A spec that was written for it may match on the
 * "Uncaught (in promise)" error that stands for a rejection's reason.
 */
export function asZoneError(engine: Engine, error: unknown): unknown {
  const rejection = engine.failures.rejectionBehind(error);
  // zone.js unwraps a rejection as soon as a callback ends, unless its runner patch is in the way.
  if (!rejection || (rejection.afterCallback && !currentRunner().runsSpecsInTask)) return error;
  if (isError(error)) setCause(rejection.uncaught, error);
  return rejection.uncaught;
}
