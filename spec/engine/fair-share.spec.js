import { fakeAsync, flush, inBackground, tick, tickAsync } from 'zone-fake-async';
import { failureOf, noop, sleep, startPolling } from '../support/helpers.js';

const DAY = 86_400_000;
const fromZero = fakeAsync.wrap({ now: 0 });

describe('work that renews itself with no delay', () => {
  it(
    'in the background lets any time pass, and still runs',
    fromZero(() => {
      let runs = 0;
      inBackground(() => startPolling(0, () => runs++));
      setTimeout(noop, 20 * DAY);
      tick(10);
      const runsBefore = runs;
      expect(flush()).toBe(20 * DAY - 10);
      expect(runs).toBeGreaterThan(runsBefore);
    }),
  );

  it(
    'as a background interval does the same',
    fromZero(() => {
      inBackground(() => setInterval(noop));
      tick(DAY);
      expect(Date.now()).toBe(DAY);
    }),
  );

  for (const delay of [5, 60_000]) {
    it(
      `in an async body sees a timer of ${delay} ms on time`,
      fromZero(async () => {
        let done = false;
        setTimeout(() => (done = true), delay);
        while (!done) await sleep(0);
        expect(Date.now() - delay).toBeLessThanOrEqual(1);
      }),
    );
  }

  it(
    'sees the date move',
    fromZero(async () => {
      while (Date.now() < 2000) await sleep(0);
      expect(Date.now()).toBeLessThan(2050);
    }),
  );

  it(
    'lets tickAsync end',
    fromZero(async () => {
      let stopped = false;
      void (async () => {
        while (!stopped) await sleep(0);
      })();
      await tickAsync(50);
      stopped = true;
      expect(Date.now()).toBe(50);
    }),
  );

  it(
    'takes no time while it is short',
    fromZero(async () => {
      for (let step = 0; step < 500; step++) await sleep(0);
      expect(Date.now()).toBe(0);
    }),
  );

  it('is still reported under a synchronous verb, and at the ending', async () => {
    const limited = fakeAsync.wrap({ loopLimit: 5000 });
    expect(limited(() => tick(1, void startPolling(0)))).toThrowError(/^Endless loop/);
    expect((await failureOf(limited(async () => startPolling(0)))).message).toMatch(
      /^Endless loop/,
    );
  });

  it('is still reported if the body waits for ever', async () => {
    const spec = fakeAsync(async () => {
      for (;;) await sleep(0);
    });
    expect((await failureOf(spec)).message).toMatch(/still waiting after 10000 timers/);
  });
});

describe('a background interval', () => {
  it('with a delay gives way after loopLimit runs in one verb', fakeAsync(
    () => {
      let runs = 0;
      inBackground(() => setInterval(() => runs++, 16));
      tick(16_000);
      expect(runs).toBe(1000);
      tick(20 * DAY);
      expect(runs).toBeLessThan(10_000);
    },
    { loopLimit: 2000 },
  ));
});

describe('a long wait beside a poller', () => {
  it(
    'goes on while the clock is on its way to an older timer',
    fromZero(async () => {
      const id = setInterval(noop, 50);
      await sleep(1_200_000);
      clearInterval(id);
      expect(Date.now()).toBe(1_200_000);
    }),
  );

  it('is stopped at once if that timer is out of reach, or at a limit that was given', async () => {
    const waiting = (ms) => async () => {
      setInterval(noop, 50);
      await sleep(ms);
    };
    expect((await failureOf(fakeAsync(waiting(20 * DAY)))).message).toContain('after 10000 timers');
    const limited = fakeAsync(waiting(5000), { autoAdvanceLimit: 50 });
    expect((await failureOf(limited)).message).toContain('after 50 timers');
  });
});
