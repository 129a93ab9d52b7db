import fc from 'fast-check';
import { interval } from 'rxjs';
import { fakeAsync, flush, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { noop, thrownBy } from '../support/helpers.js';

/** The order of each run, with a dot for each firing. `start` gets `note` and `startInterval`. */
function ordersOf(start, period, options) {
  const orders = [];
  const spec = fakeAsync(() => {
    let order = '';
    let id;
    const note = (event) => () => void (order += event);
    start(note, () => (id = period && setInterval(note('.'), period)));
    flush(1000);
    clearInterval(id);
    orders.push(order);
  });
  explore(spec, options)();
  return orders;
}

const withoutFirings = (order) => order.replaceAll('.', '');

const concurrent = (names, maxMs) => (note, startInterval) => {
  startInterval();
  for (const name of names) latency(maxMs).then(note(name));
};

describe('explore, beside an interval that fires on and on,', () => {
  beforeEach(() => spyOn(console, 'warn'));

  it('first tries each order of the other events, once', () => {
    const ms = fc.noBias(fc.integer({ min: 50, max: 400 }));
    const answer = fc.record({ maxMs: ms, timerMs: fc.option(ms, { freq: 2 }) });
    const property = fc.property(
      fc.array(answer, { minLength: 2, maxLength: 3 }),
      fc.array(ms, { maxLength: 2 }),
      (answers, timers) => {
        const start = (note, startInterval) => {
          startInterval();
          answers.forEach(({ maxMs, timerMs }, index) => {
            const next = () => timerMs && setTimeout(note('abc'[index]), timerMs);
            latency(maxMs).then(note(index)).then(next);
          });
          timers.forEach((delay, index) => setTimeout(note('xy'[index]), delay));
        };
        const plain = ordersOf(start);
        expect(ordersOf(start, 16, { maxRuns: plain.length }).map(withoutFirings)).toEqual(plain);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 12 });
  });

  it('then tries each firing, and runs no order twice', () => {
    const orders = ordersOf(concurrent('ab', 55), 10);
    // Each answer follows one of five firings, or none. Where they share a place, either is first.
    expect(new Set(orders)).toHaveSize(6 * 6 + 6);
    expect(orders).toHaveSize(6 * 6 + 6);
    expect(console.warn).not.toHaveBeenCalled();
  });

  it('runs no order twice if a late order starts the interval, or an early answer stops it', () => {
    const orders = ordersOf((note, startInterval) => {
      let id;
      const answers = [];
      for (const name of 'abc') {
        latency(45).then(() => {
          note(name)();
          answers.push(name);
          if (answers.join('') === 'cb') id = startInterval();
          if (name === 'a') clearInterval(id);
        });
      }
      setTimeout(noop, 50);
    }, 10);
    expect(orders).toEqual(jasmine.arrayContaining(['cba', 'cb.a', 'cb....a']));
    expect(new Set(orders)).toHaveSize(orders.length);
  });

  it('finds the deepest order of four answers as soon as it would without the interval', () => {
    const spec = fakeAsync(() => {
      let order = '';
      const frames = interval(16).subscribe();
      for (const name of 'abcd') latency(1000).then(() => (order += name));
      flush(1000);
      frames.unsubscribe();
      if (order === 'dcba') throw new Error('reversed');
    });
    expect(thrownBy(explore(spec)).cause.message).toMatch(/^Run 24 of explore\(\) failed/);
  });

  it('varies the durations before the firings', () => {
    const spec = fakeAsync(() => {
      const start = Date.now();
      const id = setInterval(noop, 16);
      const ends = [];
      for (const index of [0, 1]) latency(1000).then(() => (ends[index] = Date.now() - start));
      flush(1000);
      clearInterval(id);
      if (ends.every((ms) => ms > 300 && ms < 600)) throw new Error('both in the middle');
    });
    expect(explore(spec, { maxRuns: 62 })).toThrowError('both in the middle');
  });

  it('still finds a bug that needs a certain firing', () => {
    const spec = fakeAsync(() => {
      let frames = 0;
      const id = setInterval(() => frames++, 16);
      latency(1000).then(() => {
        if (frames === 37) throw new Error('frame 37');
      });
      tick(1000);
      clearInterval(id);
    });
    expect(explore(spec)).toThrowError('frame 37');
  });

  it('says in its warning whether only firings are left', () => {
    const ONLY_FIRINGS = /Apart from which firing of an interval an answer follows, it knows of no/;
    ordersOf(concurrent('abc', 1000), 16, { maxRuns: 5 });
    ordersOf(concurrent('abc', 1000), 16, { maxRuns: 6 });
    const [[early], [late]] = console.warn.calls.allArgs();
    expect(early).toMatch(/more orders remain\. It tried every order with up to 0 change/);
    expect(early).not.toMatch(ONLY_FIRINGS);
    expect(late).toMatch(ONLY_FIRINGS);
  });
});
