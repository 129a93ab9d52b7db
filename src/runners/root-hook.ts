// Any runner with a global `beforeEach` can tell us when a spec starts.

interface SpecStart {
  /** A runner goes on in the task that ended the spec before, such as a timer that calls `done`. */
  readonly task: Task | null;
  readonly runCount: number | undefined;
}

const state = {
  isAdded: false,
  latest: undefined as SpecStart | undefined,
};

export function hasRootHook(): boolean {
  return state.isAdded;
}

/** A new object for each spec. Nothing before the first, or without the hook. */
export function latestSpecStart(): object | undefined {
  return state.latest;
}

export function specStartedInCurrentTask(): boolean {
  const { currentTask } = Zone;
  return state.latest?.task === currentTask && state.latest.runCount === currentTask?.runCount;
}

/** Has `listener` called before each spec's own hooks. The runner must have loaded. */
export function addRootHook(listener: () => void): void {
  try {
    (globalThis as unknown as { beforeEach(hook: () => void): void }).beforeEach(() => {
      state.latest = { task: Zone.currentTask, runCount: Zone.currentTask?.runCount };
      listener();
    });
    state.isAdded = true;
  } catch {
    // A runner takes no hook once it is running. Then there is no telling specs apart.
  }
}
