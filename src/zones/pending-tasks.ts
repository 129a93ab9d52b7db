/**
 * A set of tasks, in the order they were added. Most tasks end before the next one comes, so the
 * newest stays out of the `Set`, where adding and deleting it is a good part of a timer's cost.
 */
class TaskSet {
  readonly #older = new Set<Task>();
  #newest: Task | undefined;

  get size(): number {
    return this.#older.size + (this.#newest ? 1 : 0);
  }

  add(task: Task): void {
    this.delete(task);
    if (this.#newest) this.#older.add(this.#newest);
    this.#newest = task;
  }

  /** Returns whether the task was in the set. */
  delete(task: Task): boolean {
    if (task !== this.#newest) return this.#older.size > 0 && this.#older.delete(task);
    this.#newest = undefined;
    return true;
  }

  *[Symbol.iterator](): Iterator<Task> {
    yield* this.#older;
    if (this.#newest) yield this.#newest;
  }
}

/** The microtasks and macrotasks that a zone spec has seen scheduled and not yet finished. */
export class PendingTasks {
  readonly microTask: TaskSet = new TaskSet();
  readonly macroTask: TaskSet = new TaskSet();
  /** Called when a set gains its first task or loses its last. */
  onChange: ((type: TaskType) => void) | undefined;

  get all(): Task[] {
    return [...this.microTask, ...this.macroTask];
  }

  add(task: Task): void {
    if (task.type === 'eventTask') return;
    const tasks = this[task.type];
    tasks.add(task);
    if (tasks.size === 1) this.onChange?.(task.type);
  }

  delete(task: Task): void {
    if (task.type === 'eventTask') return;
    const tasks = this[task.type];
    if (tasks.delete(task) && tasks.size === 0) this.onChange?.(task.type);
  }

  afterRun(task: Task): void {
    if (!task.data?.isPeriodic) this.delete(task);
  }

  clear(): void {
    for (const task of this.all) this.delete(task);
  }

  describe(): string {
    const counts = new Map<string, number>();
    for (const { source } of this.all) counts.set(source, (counts.get(source) ?? 0) + 1);
    return [...counts].map(([source, count]) => `${count} x ${source}`).join(', ');
  }
}
