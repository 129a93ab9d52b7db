import { badArgument, checkFunction, checkOptions, markAsFakeAsync } from '#core';
import type { Checks } from '../api/arguments.js';
import type { Callback } from '../session/spec-run.js';
import { Exploration } from './exploration.js';
import { nestedExplore, notASpec } from './messages.js';
import { checkReplayString, replay } from './replay.js';
import { search } from './search.js';

export interface ExploreOptions {
  /** The most runs to make: 1,000. If orders or durations remain, the spec passes with a warning. */
  maxRuns?: number;
  /** The string from the report of a failure. That run alone is made. */
  replay?: string;
}

const DEFAULT_MAX_RUNS = 1000;
/** Marks what `explore` returns, for every copy of the library. */
const EXPLORES = Symbol.for('zone-fake-async:explores');

function checkRunCount(name: string, value: unknown): void {
  if (value === Infinity || (Number.isInteger(value) && (value as number) > 0)) return;
  throw badArgument(name, 'a whole number above 0, or Infinity', value);
}

const CHECKS: Checks = { maxRuns: checkRunCount, replay: checkReplayString };

/**
 * Takes a spec function that any `fakeAsync` made. Returns one that runs it on a fresh clock for
 * each order in which its latencies can end, and stops at the first failure. If the spec reads the
 * time after a latency, up to 60 more runs vary how long they take.
 */
export function explore<Spec extends (...args: never[]) => unknown>(
  spec: Spec,
  options: ExploreOptions = {},
): Spec {
  checkFunction('The spec of explore()', spec);
  if (EXPLORES in spec) throw nestedExplore();
  if (!('isFakeAsync' in spec)) throw notASpec();
  const { maxRuns = DEFAULT_MAX_RUNS, replay: text } = checkOptions('explore()', options, CHECKS);
  const explored: Callback = function (...args) {
    const runs = text === undefined ? search(maxRuns) : replay(text);
    return new Exploration(() => Reflect.apply(spec, this, args), runs).run();
  };
  const marked = markAsFakeAsync(spec as unknown as Callback, explored);
  return Object.assign(marked, { [EXPLORES]: true }) as unknown as Spec;
}
