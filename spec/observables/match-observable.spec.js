import * as rxjs7 from 'rxjs';
import * as rxjs6 from 'rxjs6';
import { fakeAsync, matchObservable, pendingTasks, tick } from 'zone-fake-async';
import { failureOf, noop, throwing, thrownBy } from '../support/helpers.js';

const firstLineOf = async (match) => (await failureOf(() => match)).split('\n')[0];

for (const [version, rxjs] of [
  [7, rxjs7],
  [6, rxjs6],
]) {
  const { concat, interval, NEVER, Observable, of, range, Subject, timer } = rxjs;
  const failing = (error) => new Observable((subscriber) => subscriber.error(error));

  describe(`matchObservable, with RxJS ${version},`, () => {
    it('accepts each ending only where its flag says so', async () => {
      const verdicts = [];
      for (const stream of [of(1), concat(of(1), failing('boom'))]) {
        for (const flags of [
          [true, false],
          [false, true],
          [true, true],
          [false, false],
        ]) {
          verdicts.push(
            await matchObservable(stream, [1], ...flags).then(
              () => 'ok',
              (text) => text.split('\n')[0],
            ),
          );
        }
      }
      expect(verdicts).toEqual([
        'ok',
        'Observable completed unexpectedly after 1 value emissions. An error was expected.',
        'ok',
        'ok',
        'Observable errored unexpectedly. Error: boom',
        'ok',
        'ok',
        'ok',
      ]);
    });

    it('rejects with a string that gives the cause, the index and what had arrived', async () => {
      expect(await failureOf(() => matchObservable(of('a', { b: 1 }), ['a', [2]]))).toBe(
        'Values are expected to match: {"b":1} and [2]\nAt index 1, with 2 value(s) expected.\nArrived so far: ["a"]',
      );
      expect(await firstLineOf(matchObservable(of(1, 2), [1]))).toBe(
        'Too many values on observable: 2',
      );
      expect(await firstLineOf(matchObservable(of(1), [1, 2], false))).toBe(
        'Observable completed unexpectedly after 1 value emissions. Missing values from observable.',
      );
      expect(await firstLineOf(matchObservable(failing(new Error('boom')), [1], false, true))).toBe(
        'Observable errored unexpectedly. Error: Error: boom',
      );
      expect(await firstLineOf(matchObservable(failing(undefined), []))).toMatch(
        /Error: undefined$/,
      );
    });

    it('shows values that JSON cannot hold', async () => {
      const circular = { n: 1n };
      circular.self = circular;
      const hostile = Object.defineProperty({}, 'x', {
        enumerable: true,
        get: throwing(new Error('no')),
      });
      const cases = [
        [1n, circular, '1n and {"n":1n,"self":[Circular]}'],
        [undefined, NaN, 'undefined and NaN'],
        [Symbol('s'), new Map([[1, noop]]), 'Symbol(s) and Map[[1,[Function noop]]]'],
        [new Date(0), hostile, '"1970-01-01T00:00:00.000Z" and [unprintable: no]'],
      ];
      for (const [actual, expected, text] of cases) {
        expect(await firstLineOf(matchObservable(of(actual), [expected]))).toBe(
          `Values are expected to match: ${text}`,
        );
      }
    });

    it('compares with ===, except that NaN matches NaN', async () => {
      await expectAsync(matchObservable(of(NaN, 0), [NaN, -0])).toBeResolved();
      await expectAsync(matchObservable(of({}), [{}])).toBeRejected();
    });

    it('has a matcher reject by throwing or by a falsy result other than undefined', async () => {
      const match = (matcher) => matchObservable(of(1), [2], true, false, matcher);
      for (const verdict of [true, 1, undefined])
        await expectAsync(match(() => verdict)).toBeResolved();
      for (const verdict of [false, 0, null, ''])
        await expectAsync(match(() => verdict)).toBeRejected();
      expect(await failureOf(() => match(throwing(new Error('why'))))).toContain(
        'The matcher threw: Error: why',
      );
    });

    it('resolves at once when nothing is expected', async () => {
      await expectAsync(matchObservable(NEVER, [], false, false)).toBeResolved();
    });

    it('works on real time', async () => {
      await expectAsync(matchObservable(timer(2), [0])).toBeResolved();
    });

    it('unsubscribes as soon as it is decided, and sets no timer', fakeAsync(
      () => {
        const subject = new Subject();
        matchObservable(subject, [1], false);
        matchObservable(interval(10), [0, 1], false);
        matchObservable(range(0, Number.MAX_SAFE_INTEGER), [0, 1], false);
        subject.next(1);
        tick(20);
        expect([subject.observers, pendingTasks()]).toEqual([[], []]);
      },
      { flush: false },
    ));

    it('fails its spec if it is still undecided at the end', () => {
      for (const flush of [true, false]) {
        const forgetful = fakeAsync(
          () => void matchObservable(concat(of('a'), NEVER), ['a', 'b']),
          { flush },
        );
        expect(thrownBy(forgetful)).toMatch(
          /^matchObservable was still waiting for a value[^]*so far: \["a"\]/,
        );
      }
    });
  });
}

describe('matchObservable', () => {
  it('names the cause of a bad argument', () => {
    expect(() => matchObservable([1], [1])).toThrowError(
      TypeError,
      /must be an observable, but it is \[1\]/,
    );
    expect(() => matchObservable(rxjs7.of(1), 1)).toThrowError(TypeError, /must be an array/);
    expect(() => matchObservable(rxjs7.of(1), [1], true, false, 1)).toThrowError(
      TypeError,
      /must be a function/,
    );
  });
});
