import { animationFrameScheduler, asyncScheduler, of, timestamp } from 'rxjs';
import { asyncScheduler as asyncScheduler6 } from 'rxjs6';
import { fakeAsync, flush, pendingTasks, setSystemTime, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { failureOf, inNode, noop, sleep, thrownBy } from '../support/helpers.js';
import { DURATION_BUGS } from './duration-bugs.js';
import { RUNS_OF_ONE_LATENCY, runsWith } from './runs-with.js';

/** For each run, how long each latency took by the date. They start together. */
function delaysOf(bounds, { before = noop, ...options } = {}) {
  const runs = [];
  const spec = fakeAsync(() => {
    const start = Date.now();
    const delays = [];
    runs.push(delays);
    before();
    bounds.forEach((maxMs, at) => latency(maxMs).then(() => (delays[at] = Date.now() - start)));
    flush();
  });
  explore(spec, options)();
  return runs;
}

const specOf = (bug, isCured) =>
  fakeAsync(() => {
    const isRight = bug(isCured);
    tick(60_000);
    if (!isRight()) throw new Error('wrong');
  });

const replayStringIn = ({ cause }) => /replay: '(.*)'/.exec(cause.message)[1];

describe('explore, for a spec that reads the time after an answer,', () => {
  beforeEach(() => spyOn(console, 'warn'));

  it('tries the orders, then the extremes, then a spread', () => {
    expect(delaysOf([410, 820]).slice(0, 8).map(String)).toEqual([
      ...['410,820', '410,409'],
      ...['0,0', '1,0', '0,820', '410,0'],
      ...['250,540', '90,260'],
    ]);
  });

  it('ends a latency just before and just after a timer', () => {
    const runs = delaysOf([30_000], { before: () => setTimeout(noop, 200) });
    expect(runs.slice(0, 4).flat()).toEqual([30_000, 199, 0, 200]);
  });

  it('leaves no gap wider than a 41st of the bound, for any latency', () => {
    const runs = delaysOf([4100, 4100, 4100]);
    for (const index of [0, 1, 2]) {
      const delays = runs.map((run) => run[index]).sort((a, b) => a - b);
      const gaps = delays.slice(1).map((delay, at) => delay - delays[at]);
      expect([delays[0], Math.max(...gaps), delays.at(-1)]).toEqual([0, 100, 4100]);
    }
  });

  it('varies two latencies apart from one another', () => {
    const quarters = delaysOf([999, 999]).map((run) => run.map((ms) => Math.floor(ms / 250)));
    expect(new Set(quarters.map(String))).toHaveSize(16);
  });

  it('makes the same runs each time, no two alike, and at most 60 beyond the orders', () => {
    const bounds = [1000, 1000, 1000, 1000, 1000];
    const runs = delaysOf(bounds).map(String);
    expect(delaysOf(bounds).map(String)).toEqual(runs);
    expect(new Set(runs)).toHaveSize(runs.length);
    expect(runs.length - 120).toBeGreaterThan(40);
    expect(runs.length - 120).toBeLessThanOrEqual(60);
    expect(delaysOf([3]).flat()).toEqual([3, 0, 2, 1]);
  });

  it('varies a latency that only a certain duration starts', () => {
    const retries = new Set();
    const spec = fakeAsync(async () => {
      const start = Date.now();
      await latency(1000);
      const answeredAt = Date.now();
      if (answeredAt - start < 300 || answeredAt - start > 600) return;
      await latency(1000);
      retries.add(Date.now() - answeredAt);
    });
    return explore(spec)().then(() => expect(retries.size).toBeGreaterThan(10));
  });

  it('goes on if only a later order reads the time', () => {
    let runs = 0;
    const spec = fakeAsync(() => {
      let isLate = false;
      runs++;
      setTimeout(() => (isLate = true), 500);
      latency(1000).then(() => isLate || Date.now());
    });
    explore(spec)();
    expect(runs).toBeGreaterThan(40);
  });

  it('keeps within maxRuns, and warns only if a duration is left', () => {
    const all = delaysOf([1000]);
    for (const maxRuns of [1, 2, all.length - 1]) {
      console.warn.calls.reset();
      expect(delaysOf([1000], { maxRuns })).toEqual(all.slice(0, maxRuns));
      expect(console.warn).toHaveBeenCalledOnceWith(
        `explore() stopped after ${maxRuns} run(s). The spec reads the time, and some durations ` +
          'of its latencies were not tried. Raise the option "maxRuns".',
      );
    }
    console.warn.calls.reset();
    delaysOf([1000], { maxRuns: all.length });
    expect(console.warn).not.toHaveBeenCalled();
  });

  it('says so if the orders leave no run for the durations', () => {
    delaysOf([10, 10, 10], { maxRuns: 4 });
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/more orders remain\..* some durations of its latencies were not/),
    );
  });

  it('shows the delays of a failure, which replay runs alone', async () => {
    let runs = 0;
    const spec = fakeAsync(async () => {
      runs++;
      const start = performance.now();
      await latency(1000, 'report');
      await sleep(5);
      const ms = performance.now() - start;
      if (ms > 200 && ms < 250) throw new Error(`took ${ms}`);
    });
    const error = await failureOf(explore(spec));
    expect(error.message).toBe('took 225');
    expect(error.cause.message).toContain('220 ms  end    latency "report", after 220 ms');
    runs = 0;
    const again = await failureOf(explore(spec, { replay: replayStringIn(error) }));
    expect([again.message, runs]).toEqual(['took 225', 1]);
  });
});

describe('a reading of the time', () => {
  const READINGS = {
    'Date.now()': () => Date.now(),
    'new Date()': () => new Date(),
    'Date()': () => Date(),
    'performance.now()': () => performance.now(),
    'Intl.DateTimeFormat': () => new Intl.DateTimeFormat().format(),
    "RxJS's asyncScheduler": () => asyncScheduler.now(),
    "RxJS's animationFrameScheduler": () => animationFrameScheduler.now(),
    "RxJS's timestamp": () => of(1).pipe(timestamp()).subscribe(),
    "RxJS 6's asyncScheduler": () => asyncScheduler6.now(),
    "the zone spec's tick time": () =>
      Zone.current.get('FakeAsyncTestZoneSpec').getCurrentTickTime(),
    'a timer that the answer sets': () => void setTimeout(() => Date.now(), 5),
    ...(globalThis.Temporal && { Temporal: () => globalThis.Temporal.Now.instant() }),
    ...(!inNode && { "a frame's timestamp": () => void (requestAnimationFrame(noop), sleep(20)) }),
  };
  for (const [name, read] of Object.entries(READINGS)) {
    it(`is one through ${name}`, () => expect(runsWith(read)).toBe(RUNS_OF_ONE_LATENCY));
  }

  const OTHERS = {
    'a timer': () => void setTimeout(noop, 5),
    'an expectation of the runner': () => expect([1]).toEqual([1]),
    'a date that is given': () => new Date(5),
    'setting the date': () => setSystemTime(5),
    'listing the timers': () => pendingTasks(),
    'a reading of real time': () => Zone.root.run(() => Date.now()),
  };
  for (const [name, act] of Object.entries(OTHERS)) {
    it(`is not ${name}`, () => expect(runsWith(act)).toBe(1));
  }

  it('does not count before a latency has ended', async () => {
    const body = jasmine.createSpy().and.callFake(async () => {
      const answer = latency(1000);
      Date.now();
      performance.now();
      await answer;
    });
    await explore(fakeAsync(body))();
    expect(body).toHaveBeenCalledTimes(1);
  });

  it("is not what Jasmine's clock does to move", () => {
    jasmine.clock().withMock(() => {
      expect(runsWith(() => jasmine.clock().tick(5))).toBe(1);
    });
  });
});

describe('a bug that depends on a duration', () => {
  /** Each needs a delay within a range that is narrower than the spread. The docs name them. */
  const TOO_NARROW = [
    'a token is used just after its expiry',
    'a deadline is missed when it is met to the ms',
    'a cache entry expires between the check and the read',
  ];

  for (const [name, bug] of Object.entries(DURATION_BUGS)) {
    it(`raises no alarm once it is cured: ${name}`, () => {
      spyOn(console, 'warn');
      expect(explore(specOf(bug, true))).not.toThrow();
      expect(console.warn).not.toHaveBeenCalled();
    });

    if (TOO_NARROW.includes(name)) continue;
    it(`is found, and replayed: ${name}`, () => {
      const error = thrownBy(explore(specOf(bug, false)));
      expect(error.message).toBe('wrong');
      expect(explore(specOf(bug, false), { replay: replayStringIn(error) })).toThrowError('wrong');
    });
  }

  const NEEDED_DELAYS = [[795], [700], [990, 20]];
  TOO_NARROW.forEach((name, index) => {
    it(`is real, though its range is too narrow: ${name}`, () => {
      const changes = NEEDED_DELAYS[index].map((ms, at) => `${at + 1}=${ms}`);
      // The spec's own failure comes before the check of the string's hash.
      const options = { replay: `${changes}/0000` };
      expect(explore(specOf(DURATION_BUGS[name], false), options)).toThrowError('wrong');
      expect(explore(specOf(DURATION_BUGS[name], true), options)).toThrowError(/no longer fits/);
    });
  });
});
