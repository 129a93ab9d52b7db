import { checkFunction, leak, microtaskLeak, requireEngine, sessions, snapshot } from '#core';
import type { PendingTask } from '../engine/timers/pending-task.js';

/** The pending timers, in the order they are due. */
export function pendingTasks(): PendingTask[] {
  const tasks = requireEngine().liveTimers().map(snapshot);
  return tasks.sort((a, b) => a.dueIn - b.dueIn || 0);
}

/** Throws the leak report if a microtask or a foreground timer is pending. */
export function assertNoPendingTasks(): void {
  const engine = requireEngine();
  const { clock } = engine;
  const error = leak(engine.outstandingTimers('interval', 'timeout', 'frame'), clock);
  if (error) throw error;
  if (clock.microtaskCount > 0) throw microtaskLeak(clock.microtaskCount);
}

/** Cancels every pending timer, or those that `predicate` picks, and returns how many. */
export function discardPendingTasks(predicate?: (task: PendingTask) => unknown): number {
  if (predicate !== undefined) checkFunction('The predicate of discardPendingTasks()', predicate);
  const engine = requireEngine();
  const picked = engine.liveTimers().filter((timer) => !predicate || predicate(snapshot(timer)));
  for (const timer of picked) engine.discard(timer);
  return picked.length;
}

/**
 * Runs `fn`. Timers that it sets, and those that they set, fire as time passes, but never keep
 * `flush` or the spec's ending going, use none of its turns, and are never leaks.
 */
export function inBackground<T>(fn: () => T): T {
  checkFunction('The argument of inBackground()', fn);
  return requireEngine().background.run(fn);
}

/** The trace so far, as text: the latest events, then what is pending. It needs the option `trace`. */
export function timeline(): string {
  const engine = requireEngine();
  const text = sessions.active?.engine === engine ? sessions.active.timelineText() : undefined;
  if (text !== undefined) return text;
  throw new Error(
    'timeline() has no trace to show. Pass { trace: true } to fakeAsync() or configureFakeAsync().',
  );
}
