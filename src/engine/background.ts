import { continuationZone, runAndContinueIn } from '../platform/continuations.js';

/**
 * A source that zone.js left real puts its callbacks in the background only so that their timers are
 * no leaks: they are `lenient`, and their real work counts. That of `declared` callbacks does not.
 */
export type Standing = 'foreground' | 'lenient' | 'declared';

/** Knows whether the running code is background work, and passes that on to what it schedules. */
export class Background {
  /** That of the running callback. */
  #standing: Standing = 'foreground';
  #bodyZones: readonly Zone[] = [];
  #zones: WeakSet<Zone> | undefined;
  #microtasks: WeakMap<Task, Standing> | undefined;

  /** The promise callbacks of an async body stay in the foreground, whoever wakes them. */
  exempt(bodyZones: readonly Zone[]): void {
    this.#bodyZones = bodyZones;
  }

  /** Returns what was set before. */
  setStanding(standing: Standing): Standing {
    const before = this.#standing;
    this.#standing = standing;
    return before;
  }

  run<T>(fn: () => T): T {
    // The zone marks promise callbacks. The flag reaches into zones forked earlier, as NgZone is.
    const zone = Zone.current.fork({ name: Zone.current.name });
    (this.#zones ??= new WeakSet()).add(zone);
    const before = this.setStanding('declared');
    try {
      return runAndContinueIn(zone, fn);
    } finally {
      this.#standing = before;
    }
  }

  /** Runs `fn` as foreground work, although a background timer calls it. */
  suspend(fn: () => void): void {
    const before = this.setStanding('foreground');
    try {
      fn();
    } finally {
      this.#standing = before;
    }
  }

  get ofCaller(): Standing {
    const resumed = this.#zones && continuationZone();
    return resumed && this.#zones!.has(resumed) ? 'declared' : this.#standing;
  }

  noteMicrotask(task: Task, target: Zone): void {
    if (this.#zones?.has(target)) this.#mark(task, 'declared');
    else if (this.#standing !== 'foreground' && !this.#bodyZones.includes(target))
      this.#mark(task, this.#standing);
  }

  markLenient(task: Task): void {
    this.#mark(task, this.ofCaller === 'declared' ? 'declared' : 'lenient');
  }

  ofMicrotask(task: Task): Standing {
    return this.#microtasks?.get(task) ?? 'foreground';
  }

  #mark(task: Task, standing: Standing): void {
    (this.#microtasks ??= new WeakMap()).set(task, standing);
  }
}
