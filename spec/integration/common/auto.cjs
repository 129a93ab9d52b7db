// Plain specs under zone-fake-async/auto, for any runner. `timed(name, spec, ms)` sets a time limit.
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const { once } = require('node:events');
const http = require('node:http');

// The wrong specs also run on real time, which says what the runner makes of each.
const HOUR = process.env.ON_REAL_TIME ? 50 : 3_600_000;
const noop = () => {};
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

function raise(message) {
  throw new Error(message);
}

/** Real time passes too while a spec waits for real work, so a duration is a little more. */
async function assertTakes(ms, wait) {
  const start = Date.now();
  await wait();
  const taken = Date.now() - start;
  assert.ok(taken >= ms - 1 && taken < ms + 30_000, `took ${taken} ms`);
}

/** 22 specs, and one more each where the runner has `done` and fake timers. */
exports.passing = (runner, lib, ng) => {
  const { describe, it, timed, beforeEach, afterEach, beforeAll, withDone, clock } = runner;

  describe('a plain spec', () => {
    it('sleeps for an hour', () => assertTakes(HOUR, () => sleep(HOUR)));

    timed('does so within a short time limit', () => assertTakes(HOUR, () => sleep(HOUR)), 900);

    it('goes on after native await, in the order of real time', async () => {
      const log = [];
      const work = async (name, ms) => {
        for (let round = 0; round < 2; round++) log.push(await sleep(ms, name));
      };
      await Promise.all([work('slow', 3 * HOUR), work('quick', 2 * HOUR)]);
      assert.equal(log.join(), 'quick,slow,quick,slow');
    });

    // The wait takes 100,000 readings, and Jest's globals are slow to read.
    timed(
      'has the quirks of real time: a delay overflows, and a busy wait ends',
      async () => {
        assert.equal(await Promise.race([sleep(HOUR), sleep(2 ** 31, 'at once')]), 'at once');
        for (const start = Date.now(); Date.now() - start < 20;);
      },
      120_000,
    );

    it("waits for Node's timer modules", () =>
      assertTakes(HOUR, () => require('node:timers/promises').setTimeout(HOUR)));

    it('is not in fakeAsync', () =>
      assert.equal(Zone.current.get('FakeAsyncTestZoneSpec'), undefined));

    it('may use the verbs, ours and Angular', async () => {
      const log = [];
      const start = Date.now();
      setTimeout(() => Promise.resolve().then(() => log.push('a')), 100);
      void sleep(200).then(async () => log.push(await sleep(100, 'b')));
      setTimeout(() => log.push('now'));
      lib.tick();
      assert.equal(log.pop(), 'now');
      lib.tick(99);
      ng.tick(1);
      assert.equal(`${log} ${Date.now() - start}`, 'a 100');
      await lib.tickAsync(200);
      assert.equal(log.join(), 'a,b');
    });

    it('has real time inside realAsync, while the clock stands', async () => {
      const late = sleep(1, 'virtual');
      const real = lib.realAsync(async () => (await sleep(10)) ?? (await sleep(10, 'real')));
      assert.equal(await Promise.race([real, late]), 'real');
      await assertTakes(HOUR, () => sleep(HOUR));
    });

    it('keeps its spy on setTimeout', async () => {
      const found = setTimeout;
      let calls = 0;
      globalThis.setTimeout = (...args) => (calls++, found(...args));
      await sleep(HOUR).finally(() => (globalThis.setTimeout = found));
      assert.equal(calls, 1);
    });

    it('waits for a child process beside a time limit', async () => {
      const child = new Promise((resolve) => execFile(process.execPath, ['-v'], resolve));
      assert.equal(await Promise.race([child, sleep(HOUR, 'too slow')]), null);
    });

    it(
      'waits in waitForAsync, in NgZone',
      ng.waitForAsync(() => {
        const start = Date.now();
        new ng.NgZone({}).run(() => setTimeout(() => assert.ok(Date.now() - start >= HOUR), HOUR));
      }),
    );

    if (withDone)
      it(
        'calls done',
        withDone((done) => void setTimeout(done, HOUR)),
      );
  });

  describe('a server from beforeAll', () => {
    let server;
    beforeAll(async () => {
      server = http.createServer((_request, response) => setTimeout(() => response.end(), 60_000));
      await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    });
    const request = () => {
      const sent = http.get({ host: '127.0.0.1', port: server.address().port, agent: false });
      return once(sent, 'response').then(([response]) => once(response.resume(), 'end'));
    };

    it('answers after its minute', () => assertTakes(60_000, request));

    it('loses to a shorter time limit', async () => {
      const answer = request();
      assert.equal(await Promise.race([answer, sleep(20_000, 'too slow')]), 'too slow');
      await answer;
    });
  });

  describe('timers', () => {
    let lasting = false;

    it('are left by one spec', () => void setTimeout(() => (lasting = true), HOUR));

    it(
      'stand still during fakeAsync',
      ng.fakeAsync(async () => {
        await sleep(2 * HOUR);
        assert.equal(lasting, false);
      }),
    );

    it('and fire in a later one', async () => {
      await sleep(HOUR);
      assert.equal(lasting, true);
    });

    it('keep no process alive', () => {
      setInterval(noop, 10 * HOUR);
      setTimeout(noop, 100 * HOUR);
    });
  });

  describe("a hook's timer", () => {
    let ready, isReady;
    beforeEach(async () => {
      await sleep(HOUR);
      isReady = false;
      ready = sleep(50).then(() => (isReady = true));
    });
    afterEach(() => ready);

    it('has not fired when the spec starts', () => assert.equal(isReady, false));

    it(
      'is off the clock of fakeAsync',
      ng.fakeAsync(() => {
        ng.tick(100);
        assert.equal(isReady, false);
      }),
    );

    it(
      'wakes a fakeAsync body that awaits it',
      ng.fakeAsync(async () => assert.ok(await ready)),
    );

    it('can be adopted', () =>
      lib.fakeAsync(() => assert.equal(lib.flush(), 50), { adoptTimers: true })());
  });

  describe('a clock of beginFakeAsync', () => {
    beforeEach(() => lib.beginFakeAsync({ now: 0, autoAdvance: true }));
    afterEach(() => lib.endFakeAsync());

    it('may advance by itself too', async () => {
      await sleep(HOUR);
      assert.equal(Date.now(), HOUR);
    });
  });

  if (clock) {
    describe("the runner's fake timers", () => {
      it('move only by their verbs, and give the clock back', async () => {
        const log = [];
        setTimeout(() => log.push('before'), 1);
        clock.install();
        setTimeout(() => log.push('fake'), 10);
        await new Promise((resolve) => execFile(process.execPath, ['-v'], resolve));
        assert.equal(log.join(), '');
        clock.tick(10);
        clock.uninstall();
        await assertTakes(HOUR, () => sleep(HOUR));
        assert.equal(log.join(), 'fake,before');
      });
    });
  }
};

/** Wrong specs, each followed by one that passes. */
exports.failing = {
  'a late expectation': ({ it }) =>
    it('fails', () => sleep(HOUR).then(() => raise('wrong on purpose'))),
  'a throwing timer': ({ it }) =>
    it('fails', () =>
      sleep(
        2 * HOUR,
        setTimeout(() => raise('wrong on purpose'), HOUR),
      )),
  'a dropped rejection': ({ it }) =>
    it('fails', () => sleep(HOUR, void sleep(5).then(() => raise('wrong on purpose')))),
  'a dropped async function': ({ it }) =>
    it('fails', () => sleep(HOUR, void (async () => raise('wrong on purpose', await sleep(5)))())),
  'a wait that never ends': ({ timed }) =>
    timed(
      'fails',
      () => {
        // With nothing to keep the process alive, node:test would cancel the next spec too.
        setTimeout(noop, 20 * HOUR);
        return new Promise(() => setInterval(noop, HOUR / 60).unref());
      },
      200,
    ),
};

exports.afterFailure = ({ it }) => it('passes', () => assertTakes(HOUR, () => sleep(HOUR)));

/** An interval that throws fires again. It needs a runner with no listener of its own in the way. */
exports.throwingInterval = ({ it }) =>
  it('fires again', async () => {
    const heard = [];
    process.setUncaughtExceptionCaptureCallback(({ message }) => heard.push(message));
    const id = setInterval(() => raise('again'), HOUR);
    await sleep(2.5 * HOUR);
    clearInterval(id);
    process.setUncaughtExceptionCaptureCallback(null);
    assert.equal(heard.join(), 'again,again');
  });

/** These pass on real time too. */
exports.noDelay = ({ it }) => {
  it('runs a timeout of 1 ms before a later one of 0', async () =>
    assert.equal(await Promise.race([sleep(1, 'first'), sleep(0, 'second')]), 'first'));

  for (const [name, wait] of [
    ['timeouts', sleep],
    ['promises of timeouts', require('node:timers/promises').setTimeout],
  ]) {
    it(`lets time pass in a loop of ${name}`, async () => {
      let isReady = false;
      void sleep(10).then(() => (isReady = true));
      for (let tries = 0; tries < 50 && !isReady; tries++) await wait(0);
      assert.ok(isReady);
    });
  }

  it('lets time pass in an interval', async () => {
    let firings = 0;
    const id = setInterval(() => firings++);
    await sleep(20);
    clearInterval(id);
    assert.ok(firings > 0 && firings <= 21, `fired ${firings} times`);
  });

  it('lets no more time pass in a long loop', async () => {
    const start = Date.now();
    for (let left = 1600; left > 0; left--) await sleep(0);
    assert.ok(Date.now() - start < 30_000);
  });
};

exports.slow = ({ it }) =>
  it('waits for a child', function waitsForChild() {
    return new Promise((resolve) =>
      execFile(process.execPath, ['-e', 'setTimeout(() => {}, 1200)'], resolve),
    );
  });

/** `load` gives the library and Angular's functions, which the runs on real time go without. */
exports.define = (runner, load) => {
  const { SUITE } = process.env;
  if (SUITE === 'passing') return exports.passing(runner, ...load());
  if (SUITE === 'lives') return require('./lives.cjs')(runner, ...load());
  if (!exports.failing[SUITE]) return exports[SUITE](runner);
  runner.describe(SUITE, () => {
    exports.failing[SUITE](runner);
    exports.afterFailure(runner);
  });
};
