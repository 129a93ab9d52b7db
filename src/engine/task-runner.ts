import { type AsyncContext, runInContext } from '../platform/continuations.js';
import { runNestedTask, runOutermostTask } from '../platform/zone-internals.js';
import type { Background, Standing } from './background.js';
import type { Failures } from './failures.js';

interface RunnerOwner {
  readonly background: Background;
  readonly failures: Failures;
  readonly waits: boolean;
  takeError(error: unknown): void;
}

/** Runs the clock's tasks in their zones, as zone.js would inside a task or outside one. */
export class TaskRunner {
  readonly #engine: RunnerOwner;
  readonly #inTask: boolean;
  #depth = 0;

  constructor(engine: RunnerOwner, inTask: boolean) {
    this.#engine = engine;
    this.#inTask = inTask;
  }

  /** Never throws: the engine takes the error. A creation site ends at the frame of this name. */
  runVirtualTask(
    task: Task,
    standing: Standing,
    context: AsyncContext,
    self: unknown,
    args: readonly unknown[],
  ): void {
    const { background, failures } = this.#engine;
    const before = background.setStanding(standing);
    const run = this.#inTask ? runNestedTask : runOutermostTask;
    this.#depth++;
    try {
      if (context) runInContext(context, run.bind(undefined, task, self, args));
      else run(task, self, args);
    } catch (error) {
      // A runner may tell by the context which spec an uncaught error is from.
      if (context) runInContext(context, () => this.#engine.takeError(error));
      else this.#engine.takeError(error);
    } finally {
      this.#depth--;
      background.setStanding(before);
    }
    if (failures.isEmpty || this.#inTask || this.#depth > 0) return;
    // zone.js shows the zones a rejection as soon as an outermost task ends.
    if (!this.#engine.waits) failures.offerRejections(true);
  }
}
