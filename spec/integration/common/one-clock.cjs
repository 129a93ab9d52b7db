// One clock with the runner's. `fakeAsync` is Angular's or ours, and `lib` is this library.
const assert = require('node:assert/strict');

const DAY = Date.UTC(2001, 1, 3);
const noop = () => {};
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const realSleep = (ms) => require('node:timers/promises').setTimeout(ms);

/** 8 specs for any runner, under the setup. */
exports.withAdoption = ({ describe, it, beforeEach, afterEach }, lib, fakeAsync, rxjs) => {
  const adopting = (body) => fakeAsync(body, { adoptTimers: true });

  describe('adoptTimers', () => {
    let log, timeout, interval, subscription, earlier;
    beforeEach(async () => {
      log = [];
      timeout = setTimeout((...args) => log.push(args.join()), 60_000, 'a', 'b');
      await realSleep(1);
      interval = setInterval(() => log.push('beat'), 25_000);
      subscription = rxjs.interval(20_000).subscribe((value) => log.push(value));
    });
    afterEach(() => {
      clearTimeout(timeout);
      clearInterval(interval);
      subscription.unsubscribe();
    });

    it(
      "moves a hook's timers as if the body had set them",
      adopting(() => {
        assert.match(lib.pendingTasks().at(-1).createdAt, /one-clock\.cjs:\d+/);
        lib.tick(60_000);
        assert.equal(log.join(' '), '0 beat 1 beat a,b 2');
      }),
    );

    it(
      'lets their ids and handles clear them',
      adopting(() => {
        clearInterval(timeout);
        clearTimeout(Number(interval));
        subscription.unsubscribe();
        assert.equal(lib.pendingTasks().length, 0);
      }),
    );

    it('makes them leaks', () => {
      assert.throws(fakeAsync(noop, { adoptTimers: true, flush: false }), /2 periodic timer/);
    });

    it('is preceded by a spec that leaves a poller', () => {
      const poll = () => (earlier = setTimeout(poll, 1));
      poll();
    });

    it(
      "moves neither that poller nor the runner's timers",
      adopting(() => {
        clearTimeout(timeout);
        const delays = lib.pendingTasks().map(({ delay }) => delay);
        clearTimeout(earlier);
        assert.equal(delays.join(), '20000,25000');
      }),
    );

    it('is off by default, and then the timeline names the timers', fakeAsync(
      () => {
        assert.equal(lib.pendingTasks().length, 0);
        assert.match(
          lib.timeline(),
          /on real time, from beforeEach: setInterval 25000 ms, .*one-clock\.cjs/,
        );
      },
      { trace: true },
    ));
  });

  describe('an adopted timer', () => {
    let runs;
    beforeEach(() => {
      runs = 0;
      setTimeout(() => runs++, 200);
    });

    it('never fires on real time as well', async () => {
      adopting(() => lib.tick(200))();
      await realSleep(250);
      assert.equal(runs, 1);
    });

    it(
      'wakes a body that awaits it',
      adopting(async () => {
        while (runs === 0) await sleep(50);
      }),
    );
  });
};

/** 18 specs for Jest or Vitest. `timers` is `jest` or `vi`. */
exports.withFakeTimers = ({ describe, it, beforeEach, afterEach }, lib, fakeAsync, timers) => {
  let log;
  const note = (name) => () => log.push(name);
  beforeEach(() => void (log = []));
  afterEach(() => void timers.useRealTimers());

  const verbs = (turnOn) => {
    it('advance our clock, and fire each timer once', fakeAsync(() => {
      turnOn();
      const [start, started] = [Date.now(), performance.now()];
      setTimeout(note('timeout'), 40);
      Promise.resolve().then(note('promise'));
      timers.advanceTimersByTime(39);
      lib.tick(1);
      timers.advanceTimersByTime(40);
      assert.equal(log.join(), 'promise,timeout');
      assert.equal(`${Date.now() - start} ${Math.round(performance.now() - started)}`, '80 80');
    }));

    it('run all, run pending, step, count and clear', fakeAsync(() => {
      turnOn();
      const chain = (left) => setTimeout(() => left > 1 && chain(left - 1), 10);
      const start = Date.now();
      chain(50);
      timers.runOnlyPendingTimers();
      timers.advanceTimersToNextTimer();
      assert.equal(`${Date.now() - start} ${timers.getTimerCount()}`, '20 1');
      timers.runAllTimers();
      assert.equal(Date.now() - start, 500);
      setInterval(note('never'), 5);
      timers.clearAllTimers();
      assert.equal(lib.pendingTasks().length, 0);
    }));

    it('have async forms', fakeAsync(async () => {
      turnOn();
      void (async () => {
        for (const name of 'abcd') log.push(await sleep(10, name));
      })();
      await timers.advanceTimersByTimeAsync(20);
      assert.equal(log.join(), 'a,b');
      await timers.runOnlyPendingTimersAsync();
      assert.equal(log.join(), 'a,b,c');
      await timers.runAllTimersAsync();
      assert.equal(log.join(), 'a,b,c,d');
    }));

    it('set the date, and can be turned off again', fakeAsync(() => {
      turnOn();
      setTimeout(note('dropped'), 5);
      timers.setSystemTime(DAY);
      assert.equal(Date.now(), DAY);
      timers.useRealTimers();
      const start = Date.now();
      setTimeout(note('later'), 6);
      lib.flush();
      assert.equal(`${log} ${Date.now() - start} ${start > DAY * 1.5}`, 'later 6 true');
    }));

    it('cannot tick by themselves', fakeAsync(() => {
      turnOn();
      const mode = timers.stubGlobal ? 'nextTimerAsync' : { mode: 'nextAsync' };
      assert.throws(() => timers.setTimerTickMode(mode), /Make the body async/);
    }));
  };

  describe('fake timers from the body', () => {
    verbs(() => timers.useFakeTimers());

    it('bring their date, and stay on', () => {
      fakeAsync(() => {
        timers.useFakeTimers({ now: DAY });
        lib.tick(5);
        assert.equal(Date.now(), DAY + 5);
      })();
      setTimeout(note('after'), 5);
      timers.advanceTimersByTime(5);
      assert.equal(log.join(), 'after');
    });
  });

  describe('fake timers from a hook', () => {
    beforeEach(() => {
      timers.useFakeTimers();
      timers.setSystemTime(DAY);
    });
    verbs(noop);

    it('give the clock its first date', fakeAsync(() => assert.equal(+new Date(), DAY)));

    it("run the hook's timers once, and keep the rest", () => {
      setTimeout(note('soon'), 10);
      const cleared = setTimeout(note('cleared'), 15);
      setTimeout(note('late'), 100);
      fakeAsync(() => {
        clearTimeout(cleared);
        assert.equal(timers.getTimerCount(), 2);
        timers.advanceTimersByTime(20);
      })();
      assert.equal(log.join(), 'soon');
      timers.runAllTimers();
      assert.equal(log.join(), 'soon,late');
    });

    it('do not hold up an async body, realAsync or a stuck report', async () => {
      await fakeAsync(async () => lib.realAsync(() => sleep(2)).then(() => sleep(5000)))();
      await assert.rejects(fakeAsync(() => new Promise(noop), { stuckTimeout: 5 })(), /stuck/);
    });

    it(
      'do not hold up waitForAsync',
      lib.waitForAsync(() => Promise.resolve().then(noop)),
    );
  });

  describe('after fake timers', () => {
    it('a clock is on the real date', fakeAsync(() => assert.ok(Date.now() > DAY * 1.5)));

    it('real timers fire', () => sleep(2));

    it('a spy from a body gives way to them, and can be removed', () => {
      const before = clearTimeout;
      const spy = fakeAsync(() => timers.spyOn(globalThis, 'clearTimeout'))();
      assert.equal(clearTimeout, spy);
      timers.useFakeTimers();
      assert.notEqual(clearTimeout, spy);
      timers.useRealTimers();
      spy.mockRestore();
      assert.equal(clearTimeout, before);
    });
  });
};

/** 2 specs that fail, one by an expectation that need not throw, and 1 that passes. */
exports.withTrace = ({ it }, lib, fakeAsync, failSoftly) => {
  const traced = (delay, end) =>
    fakeAsync(
      () => {
        setTimeout(noop, delay);
        end();
      },
      { trace: true },
    );
  it('passes in silence', traced(111, noop));
  it('fails softly', traced(222, failSoftly));
  it(
    'throws',
    traced(333, () => assert.fail('thrown')),
  );
};

/** 7 specs that race real work against a virtual timeout again and again, and 1 for `importFresh`. */
exports.withRealWork = ({ it }, fakeAsync, importFresh) => {
  const { promisify } = require('node:util');
  const fs = require('node:fs');
  const crypto = require('node:crypto');
  const zlib = require('node:zlib');
  const inDom = typeof document !== 'undefined';
  const eventOf = (target, type) =>
    new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

  const kinds = {
    'a Blob'() {
      if (!inDom) return new Blob(['a']).text();
      const reader = new FileReader();
      reader.readAsText(new Blob(['a']));
      return eventOf(reader, 'load');
    },
    'a message'() {
      const { port1, port2 } = inDom ? { port1: window, port2: window } : new MessageChannel();
      const arrived = eventOf(port1, 'message');
      port2.postMessage('hello', inDom ? '*' : []);
      return arrived.then(() => inDom || port1.close());
    },
    subtle: () => crypto.webcrypto.subtle.digest('SHA-256', Buffer.from('a')),
    scrypt: () => promisify(crypto.scrypt)('secret', 'salt', 16, { N: 16 }),
    'fs.promises': () => fs.promises.readFile(__filename),
    'fs, with a callback': () => new Promise((resolve) => fs.readFile(__filename, resolve)),
    zlib: () => promisify(zlib.gzip)('text'),
    ...(importFresh && { 'import()': importFresh }),
  };
  for (const [name, start] of Object.entries(kinds)) {
    it(`${name} ends before the clock moves`, async () => {
      const race = fakeAsync(
        async () => {
          await Promise.race([start(), sleep(30_000)]);
          assert.equal(Date.now(), 0);
        },
        { now: 0, stuckTimeout: 4000 },
      );
      for (let run = 0; run < 200; run++) await race();
    });
  }
};
