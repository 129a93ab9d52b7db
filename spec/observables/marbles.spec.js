import fc from 'fast-check';
import * as rx from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { fakeAsync, flush, inBackground, tick } from 'zone-fake-async';
import * as marbles from 'zone-fake-async/marbles';
import { noop, sleep, thrownBy } from '../support/helpers.js';
import { rounds } from '../support/rounds.js';

const { cold, expectObservable, expectSubscriptions, hot } = marbles;

/** A spec whose only assertions are marbles. */
const passes = (body, options) => () => expect(fakeAsync(body, options)).not.toThrow();
const reportOf = (body) => thrownBy(fakeAsync(body)).message.split('\n');

describe('marbles', () => {
  it(
    'take groups, spaces, time progression and errors',
    passes(() => {
      expectObservable(cold('a 99ms (bc) 2s d 1m #', undefined, new Error('boom'))).toBe(
        '  a 99ms (bc) 2000ms d 60s #',
        undefined,
        new Error('boom'),
      );
    }),
  );

  it(
    'see a promise and a plain timer in the middle of a stream',
    passes(() => {
      const stream = cold('-a-b|').pipe(
        rx.concatMap((value) => sleep(3, value).then((text) => text.toUpperCase())),
      );
      expectObservable(stream).toBe('----A--(B|)');
    }),
  );

  it('see native await in an async body', async () => {
    const spec = fakeAsync(async () => {
      expectObservable(cold('-a|').pipe(rx.mergeMap(async (value) => await sleep(3, value)))).toBe(
        '----(a|)',
      );
    });
    await expectAsync(spec()).toBeResolved();
  });

  it(
    'mix with tick, and count from their own call',
    passes(() => {
      const subject = new rx.Subject();
      tick(100);
      expectObservable(rx.merge(subject, hot('x^-a'))).toBe('--a-b');
      tick(4);
      subject.next('b');
    }),
  );

  it('are run by flush with no limit of turns, and are no leak', fakeAsync(
    () => {
      cold('a'.repeat(50)).subscribe();
      expect(flush()).toBe(49);
      hot('---a');
    },
    { flush: false },
  ));

  it(
    'advance through any number of RxJS timers',
    passes(
      () => {
        expectObservable(rx.interval(1).pipe(rx.take(20_000), rx.count())).toBe('20s (n|)', {
          n: 20_000,
        });
      },
      { flush: false },
    ),
  );

  it(
    'decide a silent stream beside a background poller',
    passes(() => {
      inBackground(() => setInterval(noop, 5));
      expectObservable(cold('-a-')).toBe('-a');
    }),
  );

  it('compare values deeply', () => {
    const value = (n) => ({
      list: [new Date(n)],
      map: new Map([[1, NaN]]),
      error: new RangeError(`${n}`),
    });
    const spec = (n) =>
      fakeAsync(() => expectObservable(cold('a', { a: value(1) })).toBe('b', { b: value(n) }));
    expect(spec(1)).not.toThrow();
    expect(spec(2)).toThrow();
    expect(
      fakeAsync(() =>
        expectObservable(cold('#', {}, new Error('a'))).toBe('#', {}, new Error('b')),
      ),
    ).toThrow();
  });

  it('compare higher-order streams', () => {
    const spec = (y) => () =>
      expectObservable(cold('a-b-c|').pipe(rx.windowCount(2))).toBe('x-y--|', {
        x: cold('a-(b|)'),
        y: cold(y),
      });
    expect(fakeAsync(spec('--c|'))).not.toThrow();
    expect(reportOf(spec('-c-|'))).toContain('y = the stream -c-|');
  });

  it('check subscriptions', () => {
    const spec = (expected) => () => {
      const source = cold('-a#');
      expectObservable(source.pipe(rx.retry(1))).toBe('-a-a#');
      expectSubscriptions(source.subscriptions).toBe(expected);
    };
    expect(fakeAsync(spec(['^-!', '--^-!']))).not.toThrow();
    expect(reportOf(spec('^-!'))[1]).toBe('Subscription 2, of 1 expected and 2 made:');
    expect(reportOf(spec(['^-!', '--^--!'])).slice(2)).toEqual([
      'Expected: --^--!',
      'Actual:   --^-!',
      '              ^ first difference, at 4 ms',
    ]);
  });

  it('print a mismatch as aligned diagrams, with a mark and a legend, at the line of the expectation', () => {
    const spec = () =>
      expectObservable(cold('-a 5s (bc)--#', { a: 1, b: { n: 2 }, c: 3 }, 'boom')).toBe(
        '-x 5s y-------|',
        {
          x: 1,
          y: { n: 2 },
        },
      );
    expect(reportOf(spec)).toEqual([
      'The stream does not match its marbles.',
      'Expected: -x 5s y-------|',
      'Actual:   -x 5s (ya)--#',
      '                ^ first difference, at 5002 ms',
      'x = 1',
      'y = {"n":2}',
      'a = 3',
      'Actual # = "boom"',
    ]);
    expect(thrownBy(fakeAsync(spec)).stack).toMatch(/"boom"\n {4}at .*marbles\.spec\.js/);
  });

  it('fail a stream that never ends, and suggest a subscription marble', () => {
    const report = reportOf(() => expectObservable(rx.interval(2)).toBe('--a-b', { a: 0, b: 1 }));
    expect(report[0]).toBe('The stream of expectObservable() never ends.');
    expect(report[1]).toContain('subscription marble');
    expect(report.join('').length).toBeLessThan(600);
  });

  it('refuse a bad string, a bad argument and use outside fakeAsync', () => {
    const cases = [
      [() => cold('-(a'), 'Bad marble string "-(a": each "(" needs its ")"'],
      [() => cold('((a))'), 'groups do not nest'],
      [() => cold('^-a'), 'a cold stream has no "^"'],
      [() => hot('^-^'), 'one "^" at most'],
      [() => hot('-!'), 'Bad marble string "-!"'],
      [() => cold(5), 'must be a string, but it is 5'],
      [() => cold('a', 'b'), 'must be an object'],
      [() => expectObservable(rx.NEVER, '^a!'), 'Bad marble string "^a!"'],
      [() => expectObservable(rx.NEVER, '!-^'), '"^" must come before "!"'],
      [() => expectObservable('-a'), 'must be an observable'],
      [() => expectSubscriptions(cold('a')), "must be a stream's .subscriptions"],
    ];
    for (const [body, message] of cases) expect(reportOf(body)[0]).toContain(message);
    for (const use of Object.values(marbles))
      expect(() => use('-')).toThrowError(/Call it inside fakeAsync\(\)/);
  });
});

describe('random marbles', () => {
  const diagram = fc
    .tuple(
      fc.array(fc.constantFrom('-', '-', 'a', 'b', 'c', '(ab)', ' 7ms '), { maxLength: 8 }),
      fc.constantFrom('|', '|', '#', ''),
    )
    .map(([body, end]) => body.join('') + end);
  const time = fc.integer({ min: 0, max: 6 });
  const stage = fc.oneof(
    fc.tuple(fc.constantFrom('delay', 'debounceTime', 'throttleTime'), time),
    fc.tuple(fc.constantFrom('switchMap', 'concatMap', 'merge'), diagram),
    fc.tuple(fc.constant('retry'), fc.nat(2)),
  );
  const programs = fc.record({
    kind: fc.constantFrom('cold', 'hot'),
    source: diagram,
    stages: fc.array(stage, { minLength: 1, maxLength: 3 }),
    window: fc.constantFrom(undefined, undefined, '^-----!', '--^', '-^ 12ms !'),
    decoy: diagram,
  });

  function build(api, { kind, source, stages }) {
    const operators = stages.map(([name, argument]) => {
      if (name === 'merge') return (stream) => rx.merge(stream, api.cold(argument));
      return name.endsWith('Map') ? rx[name](() => api.cold(argument)) : rx[name](argument);
    });
    return api[kind](source).pipe(...operators);
  }

  /** What TestScheduler sees, and whether that is what `expected` says. */
  function underTestScheduler(program, expected) {
    let result;
    new TestScheduler((actual, wanted) => {
      result = { actual, matches: JSON.stringify(actual) === JSON.stringify(wanted) };
    }).run((api) => api.expectObservable(build(api, program), program.window).toBe(expected));
    return result;
  }

  /** The diagram of these messages, unless a group is too close to what follows to be written. */
  function diagramOf(messages) {
    let text = '';
    for (const frame of new Set(messages.map((message) => message.frame))) {
      const symbols = messages
        .filter((message) => message.frame === frame)
        .map(({ notification }) => ({ N: notification.value, E: '#', C: '|' })[notification.kind]);
      if (text.length > frame) return undefined;
      text = text.padEnd(frame, '-') + (symbols.length > 1 ? `(${symbols.join('')})` : symbols[0]);
    }
    return text;
  }

  it('get the verdict that TestScheduler.run gives', () => {
    const verdicts = { true: 0, false: 0 };
    const agree = fc.property(programs, (program) => {
      const right = diagramOf(underTestScheduler(program, '').actual) ?? '';
      for (const expected of [right, `-${right}`, program.decoy]) {
        const { matches } = underTestScheduler(program, expected);
        const spec = fakeAsync(() =>
          expectObservable(build(marbles, program), program.window).toBe(expected),
        );
        verdicts[matches]++;
        if (matches) spec();
        else if (!/does not match its marbles/.test(thrownBy(spec).message)) return false;
      }
      return true;
    });
    fc.assert(agree, { seed: 6, numRuns: rounds(600), includeErrorInReport: true });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(rounds(400));
  });
});
