import { builtin } from '#host';
import { timersReturnHandles } from '../platform/real-time.js';
import { abortableTimer } from './abortable.js';
import { virtualExports } from './node-modules.js';
import type { Source, VirtualTime } from './source.js';

interface Options {
  readonly signal?: AbortSignal;
  readonly ref?: boolean;
}

function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** For other options the real function is called, to fail in Node's own words. */
function areValid(options: unknown = {}): options is Options | undefined {
  if (typeof options !== 'object' || options === null) return false;
  const { signal, ref = true } = options as Options;
  return typeof ref === 'boolean' && (signal === undefined || 'aborted' in Object(signal));
}

/** Firings that nobody was waiting for are kept, as Node keeps them. */
function ticker(
  time: VirtualTime,
  delay: number,
  value: unknown,
  signal: AbortSignal | undefined,
): AsyncIterableIterator<unknown> {
  type Result = IteratorResult<unknown>;
  const waiting: { resolve(result: Result): void; reject(error: unknown): void }[] = [];
  let unread = 0;
  let timer: unknown;
  let done = false;

  function finish(): void {
    done = true;
    time.clearTimer(timer);
    signal?.removeEventListener('abort', serve);
  }

  function serve(): void {
    if (signal?.aborted) time.clearTimer(timer);
    while (waiting.length > 0 && (done || unread > 0 || signal?.aborted)) {
      const reader = waiting.shift()!;
      if (done) {
        reader.resolve({ done, value: undefined });
      } else if (unread > 0) {
        unread--;
        reader.resolve({ done, value });
      } else {
        finish();
        reader.reject(abortError(signal!));
      }
    }
  }

  function start(): unknown {
    signal?.addEventListener('abort', serve);
    const callback = (): void => {
      unread++;
      serve();
    };
    return time.setTimer({
      source: 'timers/promises.setInterval',
      kind: 'interval',
      delay,
      callback,
    });
  }

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () =>
      new Promise((resolve, reject) => {
        if (!done) timer ??= start();
        waiting.push({ resolve, reject });
        serve();
      }),
    return(result) {
      finish();
      serve();
      return Promise.resolve({ done: true, value: result });
    },
  };
}

/** zone.js's browser build drops the link that `util.promisify(setTimeout)` follows. */
function linkPromisify(promises: typeof import('node:timers/promises')): void {
  const custom = Symbol.for('nodejs.util.promisify.custom');
  for (const name of ['setTimeout', 'setImmediate'] as const) {
    const timer = globalThis[name];
    if (!timersReturnHandles || !timer || custom in timer) continue;
    Object.defineProperty(timer, custom, { configurable: true, get: () => promises[name] });
  }
}

/** `node:timers/promises`, which `util.promisify(setTimeout)` also leads to. */
export const nodeTimerPromises: Source = (current) => {
  const promises = builtin('timers/promises') as typeof import('node:timers/promises') | undefined;
  if (!promises) return [];
  linkPromisify(promises);

  const wait = (
    time: VirtualTime,
    name: string,
    [delay, value, options]: [number, unknown?, unknown?],
    real: () => unknown,
  ): unknown => {
    if (!areValid(options)) return real();
    const request = { source: `timers/promises.${name}`, delay, callback: () => value };
    return abortableTimer(time, request, options?.signal, abortError);
  };

  return [
    ...virtualExports(promises, current, {
      setTimeout: (time, [delay, ...rest], real) =>
        wait(time, 'setTimeout', [delay, rest[0], rest[1]], real),
      setImmediate: (time, [value, options], real) =>
        wait(time, 'setImmediate', [0, value, options], real),
      setInterval: (time, [delay, value, options], real) =>
        areValid(options) ? ticker(time, delay, value, options?.signal) : real(),
    }),
    ...virtualExports(promises.scheduler, current, {
      wait: (time, [delay, options], real) =>
        wait(time, 'scheduler.wait', [delay, undefined, options], real),
      yield: (time, _args, real) => wait(time, 'scheduler.yield', [0], real),
    }),
  ];
};
