// The private fields of Node's `Timeout`, and the two kinds of limit that Node keeps on such timers.

export interface NodeTimeout {
  readonly _destroyed: boolean;
  _idleTimeout: number;
  _timerArgs?: unknown[];
  readonly _idleStart: number | null;
  readonly _repeat: number | null;
  readonly _onTimeout: (() => void) | null;
  hasRef(): boolean;
  close(): unknown;
}

export const delayOf = (timeout: NodeTimeout): number => timeout._idleTimeout;
export const repeats = (timeout: NodeTimeout): boolean => timeout._repeat !== null;
export const isOver = (timeout: NodeTimeout): boolean => timeout._destroyed;
/** It changes whenever the delay is counted anew. */
export const roundOf = (timeout: NodeTimeout): unknown => timeout._idleStart;

/** Whether a timeout is what `setTimeout` of a socket, or of an HTTP/2 session or stream, is setting. */
export function isIdleLimit(timeout: NodeTimeout): boolean {
  const name = timeout.hasRef() ? '' : String(timeout._onTimeout?.name);
  // Before Node 26 it calls a bound method. Only Node makes one that is unref'd from the start.
  return name === 'onStreamTimeout' || (name.startsWith('bound ') && timeout._idleStart === null);
}

/**
 * Whether it is the one timer by which undici, the client behind `fetch`, counts all its longer
 * limits. undici keeps it for good and only ever refreshes it, so it must outlive each clock.
 */
export function isUndiciTick(callback: unknown, delay: unknown): boolean {
  return delay === 499 && (callback as (() => void) | null)?.name === 'onTick';
}

export function isUndiciTimeout(timeout: NodeTimeout): boolean {
  return isUndiciTick(timeout._onTimeout, timeout._idleTimeout);
}

export interface TakenTimeout {
  /** Runs the timeout's callback. */
  fire(): void;
  /** Real time decides again. */
  handBack(): void;
}

/**
 * Keeps `timeout` pending, and from firing, and tells what its owner does to it. Its owner keeps
 * the very same object, which outlives whoever takes it over.
 */
export function takeOver(
  timeout: NodeTimeout,
  owner: { onRefresh(): void; onClear(): void },
): TakenTimeout {
  const { _onTimeout: callback, _idleTimeout: delay, _timerArgs: args } = timeout;
  const refreshReally = (): unknown => Object.getPrototypeOf(timeout).refresh.call(timeout);
  const define = (key: string, how: PropertyDescriptor): unknown =>
    Object.defineProperty(timeout, key, { configurable: true, ...how });
  const handBack = (value: typeof callback): void => {
    define('_onTimeout', { value, writable: true });
    Reflect.deleteProperty(timeout, 'refresh');
  };
  let isFiring = false;
  define('_onTimeout', {
    get: () => refreshReally,
    // That is how Node clears a timeout.
    set(value: null) {
      if (isFiring) return;
      handBack(value);
      owner.onClear();
    },
  });
  define('refresh', { writable: true, value: () => (owner.onRefresh(), refreshReally()) });
  return {
    fire() {
      // This leaves it as one that has fired: not pending, but fit to be refreshed.
      isFiring = true;
      timeout.close();
      isFiring = false;
      timeout._idleTimeout = delay;
      timeout._timerArgs = args;
      Reflect.apply(callback!, timeout, args ?? []);
    },
    handBack: () => handBack(callback),
  };
}
