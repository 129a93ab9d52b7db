// Specs that pass alike with nothing loaded, and under the setup with `inSpec` for `fakeAsync`.
// Those that differ say so.
const assert = require('node:assert/strict');
const { promisify } = require('node:util');

const DAY = Date.UTC(2001, 1, 3);
const noop = () => {};
const isReal = (date) => date > DAY * 1.5;
const WATCHED = ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'];
const accessors = () =>
  WATCHED.filter((name) => Object.getOwnPropertyDescriptor(globalThis, name).get);

/** Specs for Jest or Vitest. `timers` is `jest` or `vi`. */
exports.withRunnerClock = (runner, timers, inSpec = (body) => body) => {
  const { describe, it, beforeAll, afterAll, afterEach, expect } = runner;
  const isVitest = 'stubGlobal' in timers;
  const faking = (body, options) => inSpec(() => (timers.useFakeTimers(options), body()));

  describe('fake timers', () => {
    afterEach(() => void timers.useRealTimers());

    it(
      'hold back a poller with no delay',
      faking(() => {
        let runs = 0;
        const poll = () => setTimeout(() => ++runs < 5000 && poll());
        poll();
        timers.runOnlyPendingTimers();
        assert.equal(runs, 1);
        timers.advanceTimersByTime(2000);
        assert.equal(runs, 2001);
        timers.clearAllTimers();
      }),
    );

    it('take a date that is nearly the real one', () => {
      const now = Date.now() + 500;
      faking(() => assert.equal(Date.now(), now), { now })();
    });

    it(
      'add tenths of a ms up to a whole one',
      faking(() => {
        const fired = timers.fn();
        setTimeout(fired, 1);
        for (let count = 0; count < 10; count++) timers.advanceTimersByTime(0.1);
        assert.equal(fired.mock.calls.length, 1);
      }),
    );

    it(
      'give up on an endless interval',
      faking(
        () => {
          const beat = timers.fn();
          setInterval(beat, 5);
          assert.throws(() => timers.runAllTimers(), /Aborting after running 30 timers/);
          assert.equal(beat.mock.calls.length, 30);
        },
        isVitest ? { loopLimit: 30 } : { timerLimit: 30 },
      ),
    );

    it(
      'leave the date alone if they do not fake it',
      faking(
        () => assert.ok(isReal(Date.now())),
        isVitest
          ? { now: DAY, toFake: ['setTimeout', 'clearTimeout'] }
          : { now: DAY, doNotFake: ['Date'] },
      ),
    );

    const ticking = isVitest ? { shouldAdvanceTime: true } : { advanceTimers: true };
    it('that tick by themselves do not add to a verb, and tick on after the spec', async () => {
      faking(() => {
        const fired = timers.fn();
        setTimeout(fired, 110);
        timers.advanceTimersByTime(100);
        assert.equal(fired.mock.calls.length, 0);
        timers.runAllTimers();
        assert.equal(fired.mock.calls.length, 1);
      }, ticking)();
      await new Promise((resolve) => setTimeout(resolve, 1));
    });

    it('serve a promisified setTimeout that a hook made', () => {
      timers.useFakeTimers();
      const sleep = promisify(setTimeout);
      return inSpec(async () => {
        const slept = sleep(100, 'done');
        await timers.advanceTimersByTimeAsync(100);
        assert.equal(await slept, 'done');
      })();
    });

    it("run a hook's jobs", () => {
      const job = timers.fn();
      timers.useFakeTimers(isVitest ? { toFake: [...WATCHED, 'queueMicrotask'] } : {});
      queueMicrotask(job);
      inSpec(() => {
        assert.equal(timers.getTimerCount(), 1);
        timers.runAllTicks();
        assert.equal(job.mock.calls.length, 1);
      })();
    });

    it('leave each global its shape in a plain spec', () => {
      const seen = accessors();
      for (const only of [undefined, ['Date'], ['setTimeout', 'clearTimeout']]) {
        const doNotFake = only && WATCHED.filter((name) => !only.includes(name));
        timers.useFakeTimers(isVitest ? { toFake: only } : { doNotFake });
        seen.push(...accessors());
        timers.useRealTimers();
        seen.push(...accessors());
      }
      assert.equal(seen.join(), '');
    });

    it('make dates that equal older ones, and leave the same Date behind', () => {
      const [before, older] = [Date, new Date(5)];
      timers.useFakeTimers();
      expect(new Date(5)).toStrictEqual(older);
      timers.useRealTimers();
      assert.ok(Date === before && older.constructor === Date);
    });

    it('leave the same Date behind after a date alone', () => {
      const before = Date;
      if (!isVitest) timers.useFakeTimers();
      timers.setSystemTime(DAY);
      timers.useRealTimers();
      assert.ok(Date === before && new Date().constructor === Date);
    });

    it("take a hook's date away when the body turns them off", () => {
      if (!isVitest) timers.useFakeTimers();
      timers.setSystemTime(DAY);
      inSpec(() => {
        timers.useRealTimers();
        assert.ok(isReal(Date.now()));
      })();
      assert.ok(isReal(Date.now()));
    });

    it('of the legacy kind are still on after a spec', () => {
      const fired = timers.fn();
      timers.useFakeTimers(isVitest ? {} : { legacyFakeTimers: true });
      inSpec(noop)();
      setTimeout(fired, 5);
      timers.advanceTimersByTime(5);
      assert.equal(fired.mock.calls.length, 1);
    });
  });

  describe("the rules of zone.js that win over the runner's:", () => {
    const either = (alone, withZone) => (process.env.IN_SPEC ? withZone : alone);
    let log;
    const note = (name) => () => log.push(name);
    const logging = (body) => faking(() => ((log = []), body()));
    afterEach(() => void timers.useRealTimers());

    it(
      'the order of timers that are due together',
      logging(() => {
        const interval = setInterval(note('interval'), 5);
        setTimeout(note('timeout'), 10);
        timers.advanceTimersByTime(10);
        clearInterval(interval);
        const asQueued = 'interval,timeout,interval';
        assert.equal(
          log.join(),
          either(isVitest ? 'interval,interval,timeout' : asQueued, asQueued),
        );
      }),
    );

    it(
      'the callbacks of promises',
      logging(() => {
        Promise.resolve().then(note('before'));
        setTimeout(() => Promise.resolve().then(note('after')), 5);
        timers.advanceTimersByTime(5);
        assert.equal(log.join(), either('', 'before,after'));
      }),
    );

    it('the ending', () => {
      logging(() => void setTimeout(note('left'), 5))();
      assert.equal(`${log} ${timers.getTimerCount()}`, either(' 1', 'left 0'));
    });
  });

  it('a spy on Date that a body removes stays away', () => {
    const before = Date;
    const spy = timers.spyOn(globalThis, 'Date');
    inSpec(() => spy.mockRestore())();
    assert.equal(Date, before);
  });

  describe('fake timers from beforeAll, under a spy,', () => {
    let spy;
    beforeAll(() => {
      timers.useFakeTimers({ legacyFakeTimers: false });
      spy = timers.spyOn(globalThis, 'setTimeout');
    });
    afterAll(() => {
      spy.mockRestore();
      timers.useRealTimers();
    });

    const setAndClear = () => {
      const fired = timers.fn();
      spy.mockClear();
      clearTimeout(setTimeout(fired, 5));
      setTimeout(fired, 10);
      timers.advanceTimersByTime(10);
      assert.equal(`${fired.mock.calls.length} ${spy.mock.calls.length}`, '1 2');
    };
    it('outlast an empty spec', inSpec(noop));
    it('work in the next plain spec', setAndClear);
    it('work in a spec', inSpec(setAndClear));
  });
};
