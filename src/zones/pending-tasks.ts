import { TaskSet } from './task-set.js';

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
