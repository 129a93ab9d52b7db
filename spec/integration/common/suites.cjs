// Suites for any runner. Each takes the runner's functions and the modules under test.
const assert = require('node:assert/strict');
const { readFile } = require('node:fs/promises');

const HOUR = 3_600_000;
const noop = () => {};
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

/** 11 specs for a project with the setup import. `ng` is @angular/core and its testing module. */
exports.withSetup = ({ describe, it, beforeEach, afterEach, beforeAll, afterAll }, lib, ng) => {
  describe("Angular's verbs", () => {
    let ngZone;
    beforeEach(() => {
      ngZone = new ng.NgZone({});
    });

    it(
      'run on our engine',
      ng.fakeAsync(() => {
        assert.ok(Zone.current.get('FakeAsyncTestZoneSpec') instanceof lib.FakeAsyncTestZoneSpec);
        setTimeout(noop, 5);
        assert.match(lib.pendingTasks()[0].createdAt, /suites\.cjs:\d+/);
      }),
    );

    it(
      'reach an NgZone made in a plain hook',
      ng.fakeAsync(
        () => {
          const log = [];
          ngZone.run(() => {
            Promise.resolve().then(() => log.push('promise'));
            setTimeout(() => log.push('timeout'), 100);
            setInterval(noop, 30);
          });
          ng.flushMicrotasks();
          ng.tick(40);
          assert.equal(ng.flush(), 60);
          assert.equal(log.join(), 'promise,timeout');
          ng.discardPeriodicTasks();
        },
        { flush: false },
      ),
    );

    it(
      'mix with ours',
      lib.fakeAsync.wrap({ now: 0, beforeEach: () => ng.tick(5) })(() => {
        lib.tick(5);
        ng.tick('5');
        assert.equal(Date.now(), 15);
      }),
    );

    it(
      'follow native await into that NgZone',
      ng.fakeAsync(async () => {
        const start = Date.now();
        await null;
        await ngZone.run(() => sleep(HOUR));
        ng.tick(1);
        assert.equal(Date.now() - start, HOUR + 1);
      }),
    );
  });

  for (const [owner, { waitForAsync }] of [
    ["Angular's", ng],
    ['our', lib],
  ]) {
    describe(`${owner} waitForAsync`, () => {
      let done = false;
      afterEach(() => assert.ok(done));
      it('waits for a real timer', waitForAsync(() => void sleep(5).then(() => (done = true))));
    });
  }

  for (const [hooks, before, after] of [
    ['each', beforeEach, afterEach],
    ['all', beforeAll, afterAll],
  ]) {
    describe(`a clock begun before ${hooks}`, () => {
      let beats, ngZone;
      before(() => {
        lib.beginFakeAsync({ now: 0 });
        beats = 0;
        ngZone = new ng.NgZone({});
        setInterval(() => beats++, 10);
      });
      after(() => lib.endFakeAsync());

      it('is moved by a plain spec', () => {
        ngZone.run(() => setTimeout(noop, 105));
        assert.equal(ng.flush(), 105);
        assert.equal(beats, Math.floor(Date.now() / 10));
      });

      it('is moved by an async spec', async () => {
        const start = Date.now();
        const woken = sleep(20).then(() => Date.now());
        await lib.tickAsync(30);
        assert.equal(await woken, start + 20);
      });
    });
  }

  describe('a plain spec', () => {
    it('has real time', async () => {
      const start = Date.now();
      await sleep(10);
      assert.ok(start > 1e12 && Date.now() > start);
    });
  });
};

/** 8 specs that need no setup import. */
exports.withNativeAwait = ({ describe, it }, lib, { rxjs, pRetry, PQueue }) => {
  const fromZero = lib.fakeAsync.wrap({ now: 0 });

  describe('native await', () => {
    it('is what this build has', () => {
      assert.ok(!((async () => {})() instanceof Promise));
    });

    it(
      'retries with back-off',
      fromZero(async () => {
        const times = [];
        const flaky = async () => {
          if (times.push(Date.now()) < 3) throw new Error('503');
        };
        await pRetry(flaky, { minTimeout: 1000 });
        assert.equal(times.join(), '0,1000,3000');
      }),
    );

    it(
      'is rate-limited by a queue',
      lib.fakeAsync(async () => {
        const start = Date.now();
        const queue = new PQueue({ interval: 1000, intervalCap: 1 });
        const times = await queue.addAll(Array(3).fill(async () => Date.now() - start));
        assert.equal(times.join(), '0,1000,2000');
      }),
    );

    it(
      'races, loops and waits for RxJS',
      fromZero(async () => {
        assert.equal(await Promise.race([sleep(HOUR), sleep(50, 'timeout')]), 'timeout');
        for await (const ms of [10, 20]) await rxjs.firstValueFrom(rxjs.timer(ms));
        assert.equal(Date.now(), 80);
      }),
    );

    it(
      'reads a file inside realAsync',
      fromZero(async () => {
        const text = await Promise.race([
          lib.realAsync(() => readFile(__filename, 'utf8')),
          sleep(1),
        ]);
        assert.match(text, /reads a file/);
      }),
    );

    it(
      "waits for Node's timer modules",
      fromZero(async () => {
        await require('node:timers/promises').setTimeout(HOUR);
        await new Promise((resolve) => require('node:timers').setTimeout(resolve, HOUR).unref());
        await new Promise(process.nextTick);
        assert.equal(Date.now(), 2 * HOUR);
      }),
    );

    it(
      "has a window's timers, where there is one",
      fromZero(async () => {
        const view = globalThis.document?.defaultView ?? globalThis;
        const start = view.performance.now();
        await new Promise((resolve) => view.setTimeout(resolve, HOUR));
        assert.equal(Math.round(view.performance.now() - start), HOUR);
      }),
    );

    it(
      'is resumed by tick under nativeAwait',
      fromZero(
        () => {
          const log = [];
          void (async () => log.push(await sleep(50, 'a'), await sleep(50, 'b')))();
          lib.tick(100);
          assert.equal(log.join(), 'a,b');
        },
        { nativeAwait: true },
      ),
    );
  });
};

/** 3 specs that fail, and 6 that pass after them. `timed(name, spec)` has a time limit of 50 ms. */
exports.withFailures = ({ describe, it, timed }, lib) => {
  const isClean = (after) => {
    it(`has real time after ${after}`, async () => {
      assert.ok(Date.now() > 1e12);
      assert.equal(Zone.current.get('FakeAsyncTestZoneSpec'), undefined);
      const start = performance.now();
      await sleep(20);
      assert.ok(performance.now() - start < HOUR && performance.now() - start > 5);
    });
    it(
      `has a fresh clock after ${after}`,
      lib.fakeAsync(
        async () => {
          await sleep(5);
          assert.equal(Date.now() + lib.pendingTasks().length, 5);
        },
        { now: 0 },
      ),
    );
  };

  describe('the next spec', () => {
    timed(
      'is preceded by one that times out',
      lib.fakeAsync(async () => new Promise(noop), { now: 0 }),
    );
    isClean('a stuck body');
    timed(
      'is preceded by real work that times out',
      lib.fakeAsync(() => lib.realAsync(() => sleep(1500)), { now: 0 }),
    );
    isClean('slow real work');
    it(
      'is preceded by a leak',
      lib.fakeAsync(
        function leakySpec() {
          setInterval(noop, 5000);
        },
        { flush: false },
      ),
    );
    isClean('a leak');
  });
};

/** One of these two is refused. */
exports.concurrently = (it, lib) => {
  for (const name of ['first', 'second'])
    it(
      name,
      lib.fakeAsync(async () => sleep(HOUR)),
    );
};
