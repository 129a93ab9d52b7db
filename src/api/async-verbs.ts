import {
  checkFunction,
  checkNotNegative,
  currentDriver,
  currentEngine,
  drains,
  NativePromise,
  needsSession,
  requireEngine,
} from '#core';
import type { Driver } from '../session/driver.js';

function requireDriver(verb: string): Driver {
  requireEngine();
  const driver = currentDriver();
  if (driver) return driver;
  throw needsSession(verb);
}

/** As `tick`, but code that uses native `await` goes on between one timer and the next. */
export function tickAsync(ms = 0): Promise<void> {
  checkNotNegative('The time of tickAsync()', ms);
  requireDriver('tickAsync()');
  const engine = requireEngine();
  return engine.runAsync(drains.advanceBy(engine, ms)).then(() => {});
}

/** As `flush`, but code that uses native `await` goes on between one timer and the next. */
export function flushAsync(maxTurns: number = drains.DEFAULT_MAX_TURNS): Promise<number> {
  checkNotNegative('The maxTurns of flushAsync()', maxTurns);
  requireDriver('flushAsync()');
  const engine = requireEngine();
  return engine.runAsync(drains.timeouts(engine, maxTurns));
}

/**
 * Runs `fn` on real time, for I/O or `import()`, and holds the virtual clock still until it
 * settles. Where time is real already, it just runs `fn`.
 */
export function realAsync<T>(fn: () => T | PromiseLike<T>): Promise<T> {
  checkFunction('The argument of realAsync()', fn);
  if (!currentEngine()) return new NativePromise<T>((resolve) => resolve(fn()));
  return requireDriver('realAsync()').runReal(fn);
}
