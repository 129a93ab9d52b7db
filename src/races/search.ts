import { firstContradiction, firstDifference, sharedSteps } from './course.js';
import { Durations } from './durations.js';
import { Frontier, type Plan } from './frontier.js';
import { behavedDifferently, durationsRemain, ordersRemain } from './messages.js';
import { idInOutline, outlineOf, steadyIntervalsOf } from './outline.js';
import { type Delays, listed, type Trace } from './trace.js';

/** Yields the delays for each run, and is given the trace of each run that passes. */
export type Runs = Generator<Delays, void, Trace>;

function checkSame(trace: Trace, differsAt: number): void {
  if (differsAt >= 0) throw behavedDifferently(trace, differsAt);
}

/**
 * First the orders, then the durations. Once a run has had a steady interval, the outlines stand in
 * for the orders, and what is left of those comes last.
 */
class Search {
  readonly #orders = new Frontier(({ id }) => id);
  readonly #outlines = new Frontier(idInOutline);
  /** Of all runs, as an early answer may stop an interval before it shows itself steady. */
  readonly #steadyIntervals = new Set<number>();
  readonly #durations = new Durations();
  readonly #maxRuns: number;
  #runsMade = 0;

  constructor(maxRuns: number) {
    this.#maxRuns = maxRuns;
  }

  get #runsLeft(): number {
    return this.#maxRuns - this.#runsMade;
  }

  *runs(): Runs {
    let next: Runs | undefined = this.#tryOrder({ delays: listed([]), changes: 0 });
    while (next) {
      yield* next;
      next = this.#runsLeft > 0 ? this.#pick() : undefined;
    }
    const warning = this.#warning();
    if (warning) Zone.root.run(() => console.warn(warning));
  }

  #pick(): Runs | undefined {
    const plan = this.#orders.take() ?? this.#takeOutline();
    if (plan) return this.#tryOrder(plan);
    const delays = this.#durations.take();
    if (delays) return this.#tryDelays(delays);
    const variant = this.#orders.take({ evenIfHeldBack: true });
    return variant && this.#tryOrder(variant);
  }

  /** An outline says nothing of the firings, so its run has no course to keep to. */
  #takeOutline(): Plan | undefined {
    const plan = this.#outlines.take();
    return plan && { delays: plan.delays, changes: plan.changes };
  }

  *#run(delays: Delays): Generator<Delays, Trace, Trace> {
    const trace = yield delays;
    this.#runsMade++;
    this.#durations.noteRun(trace);
    return trace;
  }

  *#tryDelays(delays: Delays): Runs {
    yield* this.#run(delays);
  }

  *#tryOrder(plan: Plan): Runs {
    const trace = yield* this.#run(plan.delays);
    let firstNewStep = 0;
    if (plan.branch) {
      const { from, step, id } = plan.branch;
      checkSame(trace, firstContradiction(trace, from));
      const shared = sharedSteps(trace, from);
      const wentAsPlanned = shared === step && trace.steps[step]?.taken.id === id;
      firstNewStep = wentAsPlanned ? step + 1 : Math.min(shared, step);
      // Code that reads the time may rightly take another turn. Only the same delays can tell.
      if (!wentAsPlanned && !from.isConfirmed && this.#runsLeft > 0) {
        const again = yield* this.#run(from.delays);
        checkSame(again, firstDifference(again, from));
        from.isConfirmed = true;
      }
    }
    this.#branchOut(trace, plan, firstNewStep);
  }

  #branchOut(trace: Trace, plan: Plan, firstNewStep: number): void {
    const steady = this.#steadyIntervals;
    for (const interval of steadyIntervalsOf(trace)) steady.add(interval);
    this.#orders.holdsBack = steady.size > 0;
    this.#orders.branchOut(trace, plan, firstNewStep, this.#runsLeft);
    if (steady.size === 0) this.#outlines.remember(trace);
    else this.#outlines.branchOut(outlineOf(trace, steady), plan, 0, this.#runsLeft);
  }

  #warning(): string | undefined {
    const runs = this.#runsMade;
    const changes = this.#orders.fewestChanges;
    const hasDurationsLeft = this.#durations.take() !== undefined;
    if (changes === Infinity) return hasDurationsLeft ? durationsRemain(runs) : undefined;
    const hasEveryOutline =
      this.#orders.holdsBack && !this.#orders.take() && this.#outlines.fewestChanges === Infinity;
    return ordersRemain(runs, changes - 1, { hasEveryOutline, hasDurationsLeft });
  }
}

/** Every order and a spread of delays, for as long as `maxRuns` lasts. It warns if some are left. */
export function search(maxRuns: number): Runs {
  return new Search(maxRuns).runs();
}
