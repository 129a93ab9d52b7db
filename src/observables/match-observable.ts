import {
  badArgument,
  checkFunction,
  specEngine,
  isThenable,
  NativePromise,
  show,
  showThrown,
} from '#core';
import type { Expectation } from '../engine/contracts.js';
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
 * `matcher` rejects a value by throwing, or by returning a falsy value other than `undefined`. If
 * it returns a promise, the match waits for that, and reads its outcome in the same way.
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

  const engine = specEngine();
  // Off the clock, zone.js would report a rejection that is about to be awaited as unhandled.
  return new (engine ? Promise : NativePromise)<void>((resolve, reject) => {
    const arrived: T[] = [];
    /** The matcher's promises that have yet to settle, by the index of their value. */
    const awaited = new Map<number, Promise<void>>();
    let subscription: Unsubscribable | undefined;
    let listening = true;

    const hasAll = (): boolean => arrived.length === values.length;
    const progress = (index = arrived.length): string => {
      const omitted = index > VALUES_SHOWN ? 'ending with ' : '';
      return (
        `At index ${index}, with ${values.length} value(s) expected.\n` +
        `Arrived so far: ${omitted}${show(arrived.slice(Math.max(0, index - VALUES_SHOWN), index))}`
      );
    };

    /** Nothing more is needed of the stream. A failure counts at once, a success after the verdicts. */
    function decide(failure?: string, index?: number): void {
      const wasListening = listening;
      listening = false;
      if (failure !== undefined) awaited.clear();
      if (awaited.size === 0) {
        engine?.expectations.delete(expectation);
        if (failure === undefined) resolve();
        else reject(`${failure}\n${progress(index)}`);
      }
      if (wasListening) subscription?.unsubscribe();
    }

    function judge(actual: T, index: number): void {
      const expected = values[index] as Expected;
      const refuse = (detail = ''): void =>
        decide(
          `Values are expected to match: ${show(actual)} and ${show(expected)}${detail}`,
          index,
        );
      const onThrow = (error: unknown): void => refuse(`\nThe matcher threw: ${showThrown(error)}`);
      const onVerdict = (verdict: unknown): void => {
        awaited.delete(index);
        if (!verdict && verdict !== undefined) refuse();
        else if (!listening) decide();
      };
      let verdict: unknown;
      try {
        verdict = matcher(actual, expected);
      } catch (error) {
        return onThrow(error);
      }
      if (!isThenable(verdict)) return onVerdict(verdict);
      awaited.set(index, Promise.resolve(verdict).then(onVerdict, onThrow));
    }

    function resolveIfValuesSuffice(): void {
      if (!expectComplete && !expectError && hasAll()) decide();
    }

    const expectation: Expectation = {
      describe() {
        const [index] = awaited.keys();
        const state = index === undefined ? '' : ', whose matcher has not answered';
        return `An undecided matchObservable${state}: ${progress(index).replace('\n', ' ')}`;
      },
      awaits: () => awaited.values().next().value,
      conclude() {
        const [index] = awaited.keys();
        const ofStream = hasAll() ? 'the stream to end' : 'a value';
        decide(
          `matchObservable was still waiting for ${index === undefined ? ofStream : 'its matcher'} ` +
            'when its spec ended. Advance the clock with tick(), or return its promise.',
          index,
        );
      },
    };
    engine?.expectations.add(expectation);

    subscribe(
      obs$,
      {
        next(value) {
          if (!listening) return;
          if (hasAll()) return decide(`Too many values on observable: ${show(value)}`);
          judge(value, arrived.length);
          arrived.push(value);
          resolveIfValuesSuffice();
        },
        error(error) {
          if (!listening) return;
          if (expectError && hasAll()) decide();
          else decide(`Observable errored unexpectedly. Error: ${showThrown(error)}`);
        },
        complete() {
          if (!listening) return;
          if (expectComplete && hasAll()) return decide();
          decide(
            `Observable completed unexpectedly after ${arrived.length} value emissions. ` +
              (hasAll() ? 'An error was expected.' : 'Missing values from observable.'),
          );
        },
      },
      (started) => {
        subscription = started;
        if (listening) resolveIfValuesSuffice();
        else started.unsubscribe();
      },
    );
  });
}
