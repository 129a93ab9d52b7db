import { continuationZone, runAndContinueIn } from '../platform/continuations.js';

/** Knows whether the running code is background work, and passes that on to what it schedules. */
export class Background {
  /** Whether the running callback is background work. */
  #active = false;
  #bodyZones: readonly Zone[] = [];
  #zones: WeakSet<Zone> | undefined;
  #microtasks: WeakSet<Task> | undefined;

  /** The promise callbacks of an async body stay in the foreground, whoever wakes them. */
  exempt(bodyZones: readonly Zone[]): void {
    this.#bodyZones = bodyZones;
  }

  /** Returns what was set before. */
  setActive(active: boolean): boolean {
    const before = this.#active;
    this.#active = active;
    return before;
  }

  run<T>(fn: () => T): T {
    // The zone marks promise callbacks. The flag reaches into zones forked earlier, as NgZone is.
    const zone = Zone.current.fork({ name: Zone.current.name });
    (this.#zones ??= new WeakSet()).add(zone);
    const wasActive = this.setActive(true);
    try {
      return runAndContinueIn(zone, fn);
    } finally {
      this.#active = wasActive;
    }
  }

  /** Runs `fn` as foreground work, although a background timer calls it. */
  suspend(fn: () => void): void {
    const wasActive = this.setActive(false);
    try {
      fn();
    } finally {
      this.#active = wasActive;
    }
  }

  get coversCaller(): boolean {
    if (this.#active || !this.#zones) return this.#active;
    const resumed = continuationZone();
    return resumed !== undefined && this.#zones.has(resumed);
  }

  noteMicrotask(task: Task, target: Zone): void {
    if (this.#zones?.has(target) || (this.#active && !this.#bodyZones.includes(target)))
      this.mark(task);
  }

  mark(task: Task): void {
    (this.#microtasks ??= new WeakSet()).add(task);
  }

  covers(task: Task): boolean {
    return this.#microtasks?.has(task) ?? false;
  }
}
