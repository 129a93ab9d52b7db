import {
  checkBoolean,
  checkOptions,
  OPTION_CHECKS,
  resetBetweenSpecs,
  sessions,
  sessionSpec,
  settingsFor,
  Span,
} from '#core';
import type { FakeAsyncOptions } from '../session/settings.js';

interface BeginOptions extends FakeAsyncOptions {
  /** Moves the clock by itself while the runner waits for a hook or a spec. */
  autoAdvance?: boolean;
}

const CHECKS = { ...OPTION_CHECKS, autoAdvance: checkBoolean };

/**
 * Starts one clock for the plain hooks and specs that follow, until `endFakeAsync()`. Call the pair
 * from `beforeEach` and `afterEach`, or from `beforeAll` and `afterAll`.
 */
export function beginFakeAsync(options: BeginOptions = {}): void {
  const { autoAdvance = false, ...given } = checkOptions('beginFakeAsync()', options, CHECKS);
  if (given.nativeAwait) {
    throw new TypeError(
      'beginFakeAsync() cannot offer nativeAwait, as the runner calls the specs. Await tickAsync().',
    );
  }
  new Span(settingsFor({ ...given, nativeAwait: false }), sessionSpec, autoAdvance);
}

/** Ends the clock that `beginFakeAsync()` started, as a `fakeAsync` spec ends. */
export function endFakeAsync(): void {
  const { active } = sessions;
  if (!active?.engine.sharedWithRunner) {
    throw new Error(
      'endFakeAsync() has no beginFakeAsync() to end. Call that first, once for each end.',
    );
  }
  active.opener.interrupt(undefined);
}

/**
 * Discards whatever clock an earlier spec left open, without running its timers. For a global
 * `beforeEach`. Inside a running body it does nothing.
 */
export function resetFakeAsyncZone(): void {
  const { active } = sessions;
  if (active?.engine.sharedWithRunner) {
    const discarded = new Error();
    try {
      active.opener.interrupt(discarded);
    } catch (error) {
      // What had gone wrong on that clock still comes out.
      if (discarded.cause !== undefined) throw discarded.cause;
      if (error !== discarded) throw error;
    }
  }
  resetBetweenSpecs();
}
