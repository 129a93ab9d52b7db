import { type Course, courseOf } from './course.js';
import { extendHash } from './hash.js';
import { Timing } from './timing.js';
import type { Delays, Due, Trace } from './trace.js';

/** An order to try: the steps of an earlier run up to some point, and there another one. */
export interface Plan {
  readonly delays: Delays;
  /** How many times on the way from the first run another step was picked. */
  readonly changes: number;
  readonly branch?: { readonly from: Course; readonly step: number; readonly id: number };
  readonly isHeldBack?: boolean;
}

/** The orders that are yet to be tried, in the order they were planned. */
export class Frontier {
  /** Whether the plans that are made from now on are held back. */
  holdsBack = false;
  readonly #idOf: (due: Due) => number;
  /** By the hash of the steps that each is to begin with. */
  readonly #plans = new Map<number, Plan>();
  /** The hash of each beginning that has been run or planned. */
  readonly #known = new Set<number>();
  /** Among the orders that were left out for lack of room. */
  #fewestChangesLeftOut = Infinity;

  constructor(idOf: (due: Due) => number) {
    this.#idOf = idOf;
  }

  /** Among the orders that have not been tried. Infinity, if there are none. */
  get fewestChanges(): number {
    let fewest = this.#fewestChangesLeftOut;
    for (const { changes } of this.#plans.values()) fewest = Math.min(fewest, changes);
    return fewest;
  }

  take({ evenIfHeldBack = false } = {}): Plan | undefined {
    for (const [hash, plan] of this.#plans) {
      if (plan.isHeldBack && !evenIfHeldBack) break;
      this.#plans.delete(hash);
      return plan;
    }
    return undefined;
  }

  /** No later plan will repeat `trace`. */
  remember({ steps }: Trace): void {
    let hash = 0;
    for (const { taken, rivals } of steps) {
      hash = extendHash(hash, this.#idOf(taken));
      if (rivals.length > 0) this.#known.add(hash);
    }
  }

  /** Plans each order that leaves `trace` at `firstStep` or later, until it has more than `room`. */
  branchOut(trace: Trace, plan: Plan, firstStep: number, room: number): void {
    const { latencies, steps } = trace;
    const timing = new Timing();
    let changes = plan.changes + 1;
    let from: Course | undefined;
    let hash = 0;
    for (const [step, { taken, rivals }] of steps.entries()) {
      const before = hash;
      hash = extendHash(before, this.#idOf(taken));
      if (this.#plans.size > room || this.#fewestChangesLeftOut < Infinity) {
        this.#fewestChangesLeftOut = Math.min(this.#fewestChangesLeftOut, changes);
      } else {
        while (latencies[timing.latencyCount]?.stepsBefore === step) {
          timing.addLatency(latencies[timing.latencyCount]!);
        }
        if (rivals.length > 0) this.#known.add(hash);
        for (const rival of step < firstStep ? [] : rivals) {
          const beginning = extendHash(before, this.#idOf(rival));
          const delays = !this.#known.has(beginning) && timing.delaysFor(rival, [taken, ...rivals]);
          if (!delays) continue;
          from ??= courseOf(trace, plan.delays);
          const branch = { from, step, id: rival.id };
          this.#known.add(beginning);
          this.#plans.set(beginning, { delays, changes, branch, isHeldBack: this.holdsBack });
        }
        timing.addStep(taken, rivals);
      }
      // A run that was planned otherwise may do the work of a plan, and then takes its place.
      const covered = this.#plans.get(hash);
      if (covered) changes = covered.changes + 1;
      this.#plans.delete(hash);
    }
  }
}
