/**
 * A set of tasks, in the order they were added. Most tasks end before the next one comes, so the
 * newest stays out of the `Set`, where adding and deleting it is a good part of a timer's cost.
 */
export class TaskSet {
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
