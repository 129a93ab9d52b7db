import '#core';
import 'zone.js/plugins/task-tracking';

interface TaskTrackingPlugin extends ZoneSpec {
  microTasks: Task[];
  macroTasks: Task[];
  eventTasks: Task[];
}

const Plugin = (Zone as unknown as { TaskTrackingZoneSpec: new () => TaskTrackingPlugin })
  .TaskTrackingZoneSpec;

const TASK_TYPES: readonly string[] = ['microTask', 'macroTask', 'eventTask'];

/** Lists the tasks of its zone that are still pending. */
export class TaskTrackingZoneSpec extends Plugin {
  getTasksByType(type: TaskType): Task[] {
    if (!TASK_TYPES.includes(type)) {
      throw new TypeError(`Unknown task type "${type}". Use one of: ${TASK_TYPES.join(', ')}.`);
    }
    return [...this[`${type}s`]];
  }

  /** `source` is the name of what scheduled the task, such as 'setTimeout'. */
  getTasksBySource(source: string): Task[] {
    const all = [...this.microTasks, ...this.macroTasks, ...this.eventTasks];
    return all.filter((task) => task.source === source);
  }

  /** Forgets every task. None is cancelled. */
  clear(): void {
    this.microTasks.length = this.macroTasks.length = this.eventTasks.length = 0;
  }
}
