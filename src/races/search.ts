import {
  type Course,
  courseOf,
  firstContradiction,
  firstDifference,
  sharedSteps,
} from './course.js';
import { extendHash } from './hash.js';
import { behavedDifferently, ordersRemain } from './messages.js';
import { Timing } from './timing.js';
import type { Delays, Trace } from './trace.js';

/** Yields the delays for each run, and is given the trace of each run that passes. */
export type Runs = Generator<Delays, void, Trace>;

/** An order to try: the steps of an earlier run up to some point, and there another one. */
interface Plan {
  readonly delays: Delays;
  /** How many times on the way from the first run another step was picked. */
  readonly changes: number;
  readonly branch?: { readonly from: Course; readonly step: number; readonly id: number };
}

/** The orders that are yet to be tried, those with the fewest changes first. */
class Frontier {
  /** Whether an order was left out for lack of room. */
  overflowed = false;
  /** By the hash of the steps that each is to begin with. */
  readonly #plans = new Map<number, Plan>();
  /** The hash of each beginning that has been run or planned. */
  readonly #known = new Set<number>();

  take(): Plan | undefined {
    for (const [hash, plan] of this.#plans) {
      this.#plans.delete(hash);
      return plan;
    }
    return undefined;
  }

  /** Plans each order that leaves `trace` at `firstStep` or later, until it has more than `room`. */
  branchOut(trace: Trace, plan: Plan, firstStep: number, room: number): void {
    const { latencies, steps } = trace;
    const timing = new Timing();
    let from: Course | undefined;
    let hash = 0;
    for (const [step, { taken, rivals }] of steps.entries()) {
      if ((this.overflowed ||= this.#plans.size > room)) return;
      while (latencies[timing.latencyCount]?.stepsBefore === step) {
        timing.addLatency(latencies[timing.latencyCount]!);
      }
      const before = hash;
      hash = extendHash(before, taken.id);
      if (step >= firstStep && rivals.length > 0) {
        this.#known.add(hash);
        this.#plans.delete(hash);
        for (const rival of rivals) {
          const beginning = extendHash(before, rival.id);
          const delays = !this.#known.has(beginning) && timing.delaysFor(rival, [taken, ...rivals]);
          if (!delays) continue;
          from ??= courseOf(trace, plan.delays);
          const branch = { from, step, id: rival.id };
          this.#known.add(beginning);
          this.#plans.set(beginning, { delays, changes: plan.changes + 1, branch });
        }
      }
      timing.addStep(taken, rivals);
    }
  }
}

function checkSame(trace: Trace, differsAt: number): void {
  if (differsAt >= 0) throw behavedDifferently(trace, differsAt);
}

/** Every order, for as long as `maxRuns` lasts. It warns if that is not long enough. */
export function* search(maxRuns: number): Runs {
  const frontier = new Frontier();
  let plan: Plan | undefined = { delays: [], changes: 0 };
  let runs = 0;
  let changes = 0;
  for (; plan && runs < maxRuns; plan = frontier.take()) {
    const trace: Trace = yield plan.delays;
    runs++;
    changes = plan.changes;
    let firstNewStep = 0;
    if (plan.branch) {
      const { from, step, id } = plan.branch;
      checkSame(trace, firstContradiction(trace, from));
      const shared = sharedSteps(trace, from);
      const wentAsPlanned = shared === step && trace.steps[step]?.taken.id === id;
      firstNewStep = wentAsPlanned ? step + 1 : Math.min(shared, step);
      // Code that reads the time may rightly take another turn. Only the same delays can tell.
      if (!wentAsPlanned && !from.isConfirmed && runs < maxRuns) {
        const again: Trace = yield from.delays;
        runs++;
        checkSame(again, firstDifference(again, from));
        from.isConfirmed = true;
      }
    }
    frontier.branchOut(trace, plan, firstNewStep, maxRuns - runs);
  }
  if (plan || frontier.overflowed) {
    const warning = ordersRemain(runs, (plan?.changes ?? changes) - 1);
    Zone.root.run(() => console.warn(warning));
  }
}
