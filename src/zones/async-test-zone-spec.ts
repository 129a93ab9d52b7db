import { inRealMacrotask, NativePromise } from '#core';

/**
 * Watches the real microtasks and macrotasks of its zone. zone.js's class of this name cannot be
 * extended to do so: it keeps its state private, and serves one pair of callbacks.
 */
export class AsyncTestZoneSpec implements ZoneSpec {
  readonly name = 'asyncTestZone';
  #microtasks = false;
  #macrotasks = false;
  readonly #waiting: { resolve(): void; reject(error: unknown): void }[] = [];

  hasPendingMicrotasks(): boolean {
    return this.#microtasks;
  }

  hasPendingMacrotasks(): boolean {
    return this.#macrotasks;
  }

  hasPendingAsyncTasks(): boolean {
    return this.#microtasks || this.#macrotasks;
  }

  /** Resolves once no task is pending. Rejects if a task throws while it waits. */
  whenStable(): Promise<void> {
    return new NativePromise<void>((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.#checkSoon();
    });
  }

  onHasTask(delegate: ZoneDelegate, current: Zone, target: Zone, state: HasTaskState): void {
    delegate.hasTask(target, state);
    // The counts of this zone include those of the zones below it.
    if (current !== target) return;
    this.#microtasks = state.microTask;
    this.#macrotasks = state.macroTask;
    this.#checkSoon();
  }

  onHandleError(delegate: ZoneDelegate, _current: Zone, target: Zone, error: unknown): boolean {
    if (!delegate.handleError(target, error)) return false;
    const waiting = this.#waiting.splice(0);
    for (const { reject } of waiting) reject(error);
    // With nobody to tell, the error takes its usual course.
    return waiting.length === 0;
  }

  /** A macrotask later, as a rejection may still have to be reported. */
  #checkSoon(): void {
    if (this.#waiting.length === 0 || this.hasPendingAsyncTasks()) return;
    inRealMacrotask(() => {
      if (!this.hasPendingAsyncTasks())
        for (const { resolve } of this.#waiting.splice(0)) resolve();
    });
  }
}
