import '#core';
import 'zone.js/plugins/long-stack-trace-zone';
import { deepenStacks, limitStacks, parseStack, stackLine, withoutMachinery } from '#core';

interface LongStackTracePlugin extends Required<
  Pick<ZoneSpec, 'onScheduleTask' | 'onHandleError'>
> {
  getLongStackTrace(error: unknown): string | undefined;
}

const plugin = (Zone as unknown as { longStackTraceZoneSpec: LongStackTracePlugin })
  .longStackTraceZoneSpec;

/** The plugin's private record of where a task was scheduled, then the task before it, and so on. */
interface TracedData extends TaskData {
  __creationTrace__?: { error: { readonly stack?: string } }[];
}

/** Keeps the rest of the zones out of the plugin's hooks, which run with a raised stack limit. */
const NO_PARENT = { scheduleTask() {}, handleError() {} } as unknown as ZoneDelegate;

/** A limit of 0 is zone.js's way to turn long stacks off. */
function unlessTurnedOff(hook: () => void): void {
  if (Error.stackTraceLimit <= 0) return;
  const limit = deepenStacks();
  try {
    hook();
  } finally {
    limitStacks(limit);
  }
}

/** Formats only when it is read, as that is the costly part. */
function trimmed(captured: { readonly stack?: string }): { readonly stack: string } {
  return {
    get stack() {
      return withoutMachinery(parseStack(captured.stack)).map(stackLine).join('\n');
    },
  };
}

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
    unlessTurnedOff(() => {
      plugin.onScheduleTask.call(this, NO_PARENT, current, target, task);
      const latest = (task.data as TracedData | undefined)?.__creationTrace__?.[0];
      if (latest) latest.error = trimmed(latest.error);
    });
    return delegate.scheduleTask(target, task);
  }

  onHandleError(delegate: ZoneDelegate, current: Zone, target: Zone, error: unknown): boolean {
    unlessTurnedOff(() => plugin.onHandleError.call(this, NO_PARENT, current, target, error));
    return delegate.handleError(target, error);
  }
}
