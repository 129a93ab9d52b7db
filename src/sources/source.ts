export interface TimerRequest {
  /** The name in reports, such as 'setTimeout'. */
  readonly source: string;
  readonly delay: number;
  readonly callback: (...args: never[]) => void;
  readonly args?: readonly unknown[];
  /** The default is 'timeout'. */
  readonly kind?: 'timeout' | 'interval' | 'scripted';
  readonly lead?: number;
  /** The default is true: a source that zone.js left real must not make a passing spec fail. */
  readonly background?: boolean;
  /** Whether the delay stands for a moment with nothing to do, and so is ours to stretch. */
  readonly awaitsIdleness?: boolean;
  /** The shape of the handle. The default is an id. */
  readonly handle?: 'Timeout' | 'Immediate';
}

/**
 * - `short` work ends by itself. The clock stands still for it.
 * - `waiting` work waits for somebody else. The clock keeps the pace of real time.
 * - `open` work may last for ever, and has no say. A report may name it.
 */
export type WorkKind = 'short' | 'waiting' | 'open';

export interface WorkOptions {
  /** For work that gives no sign of its end. It is over once this says no. */
  readonly isPending?: () => boolean;
  /** The place to report, where that is not the caller's: one that `here` gave earlier. */
  readonly place?: WorkPlace;
  /** For short work that may turn out to wait for a timer. If it lasts, the clock goes on. */
  readonly mayNeedClock?: boolean;
  /** For a real timer: the `realNow()` at which it fires. */
  readonly dueAt?: number;
}

export interface WorkPlace {
  /** Has `earlier` stand in for this place, if none of the user's code was on the stack here. */
  fallBackOn(earlier: WorkPlace | undefined): void;
  toString(): string;
}

export interface WorkList {
  /** Returns the way to say that the work has ended. Background code's work is not listed. */
  start(name: string, kind: WorkKind, options?: WorkOptions): () => void;
  /** The caller's place. Nothing, if its work would not be listed. */
  here(): WorkPlace | undefined;
  /**
   * Has `look` called each time before the list is read, until it returns false. It may start and
   * end work, which must then have a `place`.
   */
  watch(look: () => boolean): void;
  /** Where the runner's code is on the clock too: whether the caller's real timers are the runner's. */
  readonly ignoresTimers: (() => boolean) | undefined;
  /** What was returned for the virtual timer that was set last. */
  readonly latestTimer: unknown;
}

/** What a source may ask of the running spec. */
export interface VirtualTime {
  readonly clock: {
    readonly now: number;
    readonly callbacksRun: number;
    readonly timers: readonly unknown[];
  };
  /** Whether the test runner's own code runs beside the spec's, as after `beginFakeAsync`. */
  readonly sharedWithRunner: boolean;
  /** Whether it is the clock of plain specs, where `process.nextTick` and `setImmediate` stay real. */
  readonly standsForRealTime: boolean;
  /** The wall clock, in ms since the epoch. */
  readonly wallTime: number;
  setWallTime(time: number): void;
  warnOfBusyWait(): void;
  /** Hears of each reading of `wallTime`. A source that reads `clock.now` must tell it. */
  readonly watcher: { onReading(): void } | undefined;
  readonly realWork: WorkList;
  /** While the clock keeps the pace of real time, this brings it up to the present. */
  readonly catchUp?: () => void;
  /** What was returned for the timer that was set last. */
  readonly latestTimer: unknown;
  /** Returns a handle for `clearTimer`. */
  setTimer(request: TimerRequest): unknown;
  readonly timerMaker: {
    /** Does what zone.js's function of that name would, and returns the id or handle. */
    setGlobalTimer(name: string, args: readonly unknown[]): unknown;
  };
  /** Returns false if the handle is not that of a virtual timer. */
  clearTimer(handle: unknown): boolean;
  /** Has `action` called when the clock ends, after its timers have been cancelled. */
  whenClosed(action: () => void): void;
  queueBackgroundMicrotask(source: string, callback: () => void): void;
}

/** The virtual time of the calling code, or nothing if it is on real time. */
export type CurrentTime = () => VirtualTime | undefined;

export interface Patch {
  /** Called as a spec starts, and whenever another fake clock has come or gone within it. */
  install(): void;
  restore?(): void;
  /** Whether `install` takes away what users have put in place, as zone.js does for `fakeAsync`. */
  readonly displaces?: boolean;
  /**
   * Another fake clock has come or gone, perhaps in a plain spec. Where it has put back the
   * platform's own function, the stand-in returns. All else stays.
   */
  reclaim?(): void;
  /** Called by the setup, which loads early enough for a stand-in to stay for good. */
  makeLasting?(): void;
  /**
   * A runner that loaded after the setup has taken the stand-in for its own use. With `makeReal`,
   * what it took must stay on real time even inside a spec.
   */
  handToRunner?(makeReal: boolean): void;
  /** Drops the spies that earlier specs made on the clock. */
  forgetSpies?(): void;
}

/** Called once. Its stand-ins must act as the real thing wherever `current` returns nothing. */
export type Source = (current: CurrentTime) => Patch[];

/** A value for each spec, made on first use. */
export function perSpec<T, Key extends object = VirtualTime>(
  create: (time: Key) => T,
): (time: Key) => T {
  const values = new WeakMap<Key, T>();
  return (time) => {
    if (!values.has(time)) values.set(time, create(time));
    return values.get(time)!;
  };
}
