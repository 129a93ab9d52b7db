import { throwError } from 'rxjs';
import { fakeAsync, flush, inBackground, pendingTasks, tick } from 'zone-fake-async';
import { failureOf, noop, sleep, startPolling, throwing, thrownBy } from '../support/helpers.js';

describe('the option background', () => {
  it('makes the timers that it picks, and their children, background timers', fakeAsync(
    () => {
      let polls = 0;
      startPolling(1000, () => polls++);
      setTimeout(() => setTimeout(noop, 9999), 1000);
      setTimeout(noop, 2500);
      expect([flush(), polls]).toEqual([2500, 2]);
      expect(pendingTasks().map(({ background }) => background)).toEqual([true, true]);
    },
    { flush: false, background: ({ delay }) => delay === 1000 },
  ));

  it('leaves the others leaks', () => {
    const spec = fakeAsync(() => void setTimeout(noop, 5), {
      flush: false,
      background: () => false,
    });
    expect(spec).toThrowError('1 timer(s) still in the queue.');
  });

  it('is shown a snapshot with the place, however many timers came before', () => {
    let last;
    fakeAsync(
      () => {
        for (let count = 0; count < 500; count++) setTimeout(noop, 7);
        (function startTicker() {
          setInterval(noop, 7);
        })();
      },
      { background: (task) => void (last = task) },
    )();
    expect({ ...last }).toEqual({
      source: 'setInterval',
      delay: 7,
      dueIn: 7,
      periodic: true,
      background: false,
      createdAt: jasmine.stringMatching(/^startTicker \(.*background\.spec\.js:\d+:\d+\)$/),
    });
  });

  it('fails the spec with its own error, even if the code that set the timer catches', () => {
    const error = new Error('from the predicate');
    const body = () => expect(() => setTimeout(noop)).not.toThrow();
    expect(thrownBy(fakeAsync(body, { background: throwing(error) }))).toBe(error);
  });

  it('must be a function that answers at once', () => {
    expect(() => fakeAsync(noop, { background: true })).toThrowError(TypeError, /"background"/);
    const spec = fakeAsync(() => void setTimeout(noop), { background: async () => false });
    expect(spec).toThrowError(TypeError, /"background" returned a promise/);
  });
});

describe('background work that fails', () => {
  const error = new Error('in the background');

  for (const flushes of [true, false]) {
    it(`through the timer of RxJS fails the spec (flush: ${flushes})`, () => {
      const body = () => void inBackground(() => throwError(() => error).subscribe());
      expect(thrownBy(fakeAsync(body, { flush: flushes }))).toBe(error);
    });
  }

  it('by a rejection fails an async spec', async () => {
    const spec = fakeAsync(async () => {
      inBackground(() => setTimeout(() => Promise.reject(error), 5));
      await sleep(10);
    });
    expect(await failureOf(spec)).toBe(error);
  });

  it('later than the spec ends is not run', fakeAsync(() => {
    inBackground(() => setTimeout(throwing(error), 5));
    expect(() => tick(4)).not.toThrow();
  }));
});
