// What the layers above give an engine.
import type { Clock, Drain, StopRule } from '../clock/clock.js';
import type { PendingTask } from './timers/pending-task.js';
import type { VirtualTimer } from './timers/virtual-timer.js';

/** Something that must be decided by the time its spec ends. */
export interface Expectation {
  /** One line for the report of a body that waits in vain. */
  describe(): string;
  /** Moves the clock as far as deciding takes, before the spec's ending. */
  advance?(): Drain<VirtualTimer>;
  /** A promise that it needs in order to decide. The spec's ending waits for each in turn. */
  awaits?(): PromiseLike<unknown> | undefined;
  /** Decides now, with what has arrived. `specFailed` says that there is a failure already. */
  conclude(specFailed: boolean): void;
}

export interface EngineSettings {
  readonly loopLimit: number;
  readonly now?: Date | number;
  /** Whether a synchronous drain runs native promise callbacks at each pause. */
  readonly nativeAwait: boolean;
  readonly trace: boolean;
  readonly adoptTimers: boolean;
  readonly background?: (task: PendingTask) => unknown;
}

/** The spec that an engine serves. One that the user forks by hand has none. */
export interface EngineOwner {
  readonly settings: EngineSettings;
  readonly zone: Zone;
  readonly sharedWithRunner: boolean;
  /** Whether the spec has had to wait. zone.js would have left it to real time from there on. */
  readonly waits: boolean;
  /** Asked once, as the engine is made. */
  watcherFor(clock: Clock<VirtualTimer, Task>): DrainWatcher | undefined;
  /** Picks out microtasks that are the spec's, although no code of its own has queued them. */
  claims(task: Task, target: Zone): boolean;
  /** Picks out macrotasks that run on real time instead of being taken or refused. */
  leavesReal(task: Task): boolean;
  /** Drives a drain with a pause for native promise callbacks after each timer. */
  runAsync(drain: Drain<VirtualTimer>): Promise<number>;
  /** There is new work, for which a waiting body must be woken. */
  wake(): void;
  onMicrotask(): void;
}

/**
 * - `tick` lasts a given time.
 * - `tickQueued` does too, and leaves the timers that are set on the way for later.
 * - `jump` has let its time pass before its first timer runs.
 * - `toLastTimer` ends with the last foreground timer that is queued at its start.
 * - `open` lasts for as long as its timers decide.
 */
export type DrainKind = 'tick' | 'tickQueued' | 'jump' | 'toLastTimer' | 'open';

/** Sees each timer that a clock picks. It has no say in the pick. */
export interface DrainWatcher {
  /** A drain starts. Returns a rule that hands out what `rule` does. */
  watch(rule: StopRule<VirtualTimer>, kind: DrainKind): StopRule<VirtualTimer>;
  /** The spec reads the time, from whichever source. */
  onReading(): void;
}
