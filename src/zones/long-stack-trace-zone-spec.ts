import '#host';
import 'zone.js/plugins/long-stack-trace-zone';

interface LongStackTracePlugin extends Required<
  Pick<ZoneSpec, 'onScheduleTask' | 'onHandleError'>
> {
  getLongStackTrace(error: unknown): string | undefined;
}

const plugin = (Zone as unknown as { longStackTraceZoneSpec: LongStackTracePlugin })
  .longStackTraceZoneSpec;

/** Adds, to the stack of an error thrown in its zone, the stacks of the tasks that led to it. */
export class LongStackTraceZoneSpec implements ZoneSpec {
  readonly name = 'long-stack-trace';
  /** How many tasks back the stacks go. */
  longStackTraceLimit = 10;

  /** The long stack of an error that was thrown, or that rejected a promise, in this zone. */
  getLongStackTrace(error: unknown): string | undefined {
    return plugin.getLongStackTrace(error);
  }

  onScheduleTask(delegate: ZoneDelegate, current: Zone, target: Zone, task: Task): Task {
    return plugin.onScheduleTask.call(this, delegate, current, target, task);
  }

  onHandleError(delegate: ZoneDelegate, current: Zone, target: Zone, error: unknown): boolean {
    return plugin.onHandleError.call(this, delegate, current, target, error);
  }
}
