// What the layers above give an engine.
import type { Drain, StopRule } from '../clock/clock.js';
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
  /** Whether the test runner's own code runs beside the spec's, as after `beginFakeAsync`. */
  readonly sharedWithRunner?: boolean;
  /** Gets the errors of callbacks, which then stop no verb and no interval. */
  readonly onError?: (error: unknown) => void;
}

/** What an engine tells whoever drives it. `work` is a timer, an error, or the end of real work. */
export type News = 'microtask' | 'work' | 'verb';

/** A call of an async verb. It waits in the engine until the driver takes it. */
export interface AsyncVerb {
  readonly drain: Drain<VirtualTimer>;
  resolve(elapsed: number): void;
  reject(error: unknown): void;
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

/** A runner's fake clock, whose rules hold for the timers that it stands for. */
export interface GuestClock {
  /** How long the timer that is being queued must wait. Nothing, if it is not one of those. */
  waitOf(timer: VirtualTimer, usual: number): number | undefined;
  frameTime(): number | undefined;
  /** The microtask is about to be queued. */
  beforeMicrotask(task: Task): void;
  /** A timer has thrown. If this takes the failure from the engine, the drain goes on. */
  afterError(): void;
}
