import { hideFromNativeClear, showDelay } from '../../platform/node-internals.js';
import { HANDLE_TASK_KEY } from '../../platform/zone-internals.js';

/** What a handle needs of its timer. */
export interface HandledTimer {
  readonly heapIndex: number;
  readonly delay: number;
  readonly clearingTask: object;
  clear(): void;
  refresh(): void;
  exposeId(): number;
}

const unreffed = new WeakSet<object>();

/** What Node's two kinds of timer handle share. Whether a timer is ref'd changes nothing here. */
export class Handle {
  readonly #timer: HandledTimer;

  constructor(timer: HandledTimer) {
    this.#timer = timer;
  }

  static {
    hideFromNativeClear(this.prototype);
    // zone.js clears a handle through this. A refreshed timer has a new task, so it is not stored.
    Object.defineProperty(this.prototype, HANDLE_TASK_KEY, {
      get(this: Handle) {
        return this.#timer.clearingTask;
      },
      set() {},
    });
  }

  static timerOf(handle: object): HandledTimer | undefined {
    return #timer in handle ? handle.#timer : undefined;
  }

  ref(): this {
    unreffed.delete(this);
    return this;
  }

  unref(): this {
    unreffed.add(this);
    return this;
  }

  hasRef(): boolean {
    return !unreffed.has(this);
  }

  [Symbol.dispose](): void {
    this.#timer.clear();
  }
}

export class Immediate extends Handle {
  override hasRef(): boolean {
    return super.hasRef() && Handle.timerOf(this)!.heapIndex >= 0;
  }
}

export class Timeout extends Handle {
  static {
    showDelay(this.prototype, (handle) => Handle.timerOf(handle)?.delay);
  }

  refresh(): this {
    Handle.timerOf(this)!.refresh();
    return this;
  }

  close(): this {
    Handle.timerOf(this)!.clear();
    return this;
  }

  [Symbol.toPrimitive](): number {
    return Handle.timerOf(this)!.exposeId();
  }
}
