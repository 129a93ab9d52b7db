import type { Engine } from '../engine/engine.js';
import { setCause } from '../reports/later-errors.js';
import { isError } from '../reports/show.js';

/**
 * What zone.js throws in place of `error`. A spec that was written for it may match on the
 * "Uncaught (in promise)" error that stands for a rejection's reason.
 */
export function asZoneError(engine: Engine, error: unknown): unknown {
  const wrapper = engine.failures.wrapperOf(error);
  if (!wrapper) return error;
  if (isError(error)) setCause(wrapper, error);
  return wrapper;
}
