// Whether a run kept to the course of the run that it was planned from.
import type { Delays, Trace } from './trace.js';

/** What is kept of a run once it is over. It holds nothing of the spec alive. */
export interface Course {
  readonly delays: Delays;
  readonly steps: readonly { readonly id: number; readonly at: number; readonly waiting: number }[];
  /** Whether it has been run a second time, to see if the spec repeats itself. */
  isConfirmed: boolean;
}

export function courseOf({ steps }: Trace, delays: Delays): Course {
  const kept = steps.map(({ taken, at, waiting }) => ({ id: taken.id, at, waiting }));
  return { delays, steps: kept, isConfirmed: false };
}

/** How many steps the two have in common, at whatever times. */
export function sharedSteps({ steps }: Trace, course: Course): number {
  const first = steps.findIndex(({ taken }, index) => taken.id !== course.steps[index]?.id);
  return first < 0 ? steps.length : first;
}

/** The first step before which all went the same, and at which other timers are waiting, or -1. */
export function firstContradiction({ steps }: Trace, course: Course): number {
  for (const [index, { taken, at, waiting }] of steps.entries()) {
    const earlier = course.steps[index];
    if (!earlier) break;
    if (waiting !== earlier.waiting) return index;
    if (taken.id !== earlier.id || at !== earlier.at) break;
  }
  return -1;
}

/** The first step at which two runs with the same delays differ, or -1. */
export function firstDifference({ steps }: Trace, course: Course): number {
  const index = course.steps.findIndex(({ id, at, waiting }, index) => {
    const step = steps[index];
    return step?.taken.id !== id || step.at !== at || step.waiting !== waiting;
  });
  return index < 0 && steps.length > course.steps.length ? course.steps.length : index;
}
