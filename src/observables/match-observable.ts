import { badArgument, checkFunction } from '../api/arguments.js';
import { NativePromise } from '../platform/zone-internals.js';
import { show, showThrown } from '../reports/show.js';
import { currentEngine } from '../engine/current.js';
import type { Expectation } from '../engine/engine.js';
import { type Subscribable, subscribe, type Unsubscribable } from './subscribe.js';

const VALUES_SHOWN = 10;

function identical(actual: unknown, expected: unknown): boolean {
  return actual === expected || Object.is(actual, expected);
}

/**
 * Subscribes at once, and resolves when `values` have arrived in order and the stream has ended as
 * expected. With both flags false it resolves at the last value, and with both true at either
 * ending. It rejects with a string, and does so if it is undecided when its spec ends.
 *
 * `matcher` rejects a value by throwing, or by returning a falsy value other than `undefined`.
 */
export function matchObservable<T, Expected = T>(
  obs$: Subscribable<T>,
  values: readonly Expected[],
  expectComplete = true,
  expectError = false,
  matcher: (actual: T, expected: Expected) => unknown = identical,
): Promise<void> {
  if (typeof obs$?.subscribe !== 'function') {
    throw badArgument('The first argument of matchObservable()', 'an observable', obs$);
  }
  if (!Array.isArray(values))
    throw badArgument('The values of matchObservable()', 'an array', values);
  checkFunction('The matcher of matchObservable()', matcher);

  const engine = currentEngine();
  // Off the clock, zone.js would report a rejection that is about to be awaited as unhandled.
  return new (engine ? Promise : NativePromise)<void>((resolve, reject) => {
    const arrived: T[] = [];
    let subscription: Unsubscribable | undefined;
    let decided = false;

    const hasAll = (): boolean => arrived.length === values.length;
    const progress = (): string => {
      const omitted = arrived.length > VALUES_SHOWN ? 'ending with ' : '';
      return (
        `At index ${arrived.length}, with ${values.length} value(s) expected.\n` +
        `Arrived so far: ${omitted}${show(arrived.slice(-VALUES_SHOWN))}`
      );
    };

    function decide(failure?: string): void {
      if (decided) return;
      decided = true;
      engine?.expectations.delete(expectation);
      if (failure === undefined) resolve();
      else reject(`${failure}\n${progress()}`);
      subscription?.unsubscribe();
    }

    function mismatch(actual: T, expected: Expected): string | undefined {
      let detail = '';
      try {
        const verdict = matcher(actual, expected);
        if (verdict || verdict === undefined) return undefined;
      } catch (error) {
        detail = `\nThe matcher threw: ${showThrown(error)}`;
      }
      return `Values are expected to match: ${show(actual)} and ${show(expected)}${detail}`;
    }

    function resolveIfValuesSuffice(): void {
      if (!expectComplete && !expectError && hasAll()) decide();
    }

    const expectation: Expectation = {
      describe: () => `An undecided matchObservable: ${progress().replace('\n', ' ')}`,
      conclude: () =>
        decide(
          `matchObservable was still waiting for ${hasAll() ? 'the stream to end' : 'a value'} ` +
            'when its spec ended. Advance the clock with tick(), or return its promise.',
        ),
    };
    engine?.expectations.add(expectation);

    subscribe(
      obs$,
      {
        next(value) {
          if (decided) return;
          if (hasAll()) return decide(`Too many values on observable: ${show(value)}`);
          const failure = mismatch(value, values[arrived.length]);
          if (failure) return decide(failure);
          arrived.push(value);
          resolveIfValuesSuffice();
        },
        error(error) {
          if (expectError && hasAll()) decide();
          else decide(`Observable errored unexpectedly. Error: ${showThrown(error)}`);
        },
        complete() {
          if (expectComplete && hasAll()) return decide();
          decide(
            `Observable completed unexpectedly after ${arrived.length} value emissions. ` +
              (hasAll() ? 'An error was expected.' : 'Missing values from observable.'),
          );
        },
      },
      (started) => {
        subscription = started;
        if (decided) started.unsubscribe();
        else resolveIfValuesSuffice();
      },
    );
  });
}
