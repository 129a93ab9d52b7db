import PQueue from 'p-queue';
import pRetry from 'p-retry';
import { firstValueFrom, interval, NEVER, skip, timer } from 'rxjs';
import {
  fakeAsync,
  flush,
  flushAsync,
  matchObservable,
  pendingTasks,
  realAsync,
  resetFakeAsyncZone,
  tick,
  tickAsync,
} from 'zone-fake-async';
import {
  compiledDown,
  failureOf,
  noop,
  realSleep,
  sleep,
  startPolling,
  throwing,
  thrownBy,
} from '../support/helpers.js';

const HOUR = 3_600_000;
const fromZero = fakeAsync.wrap({ now: 0 });
const never = () => new Promise(noop);

describe('an async body', () => {
  it('is tested here with await left native', () => {
    expect((async () => {})() instanceof Promise).toBeFalse();
  });

  it(
    'has the clock advance by itself, and the verbs work after an await',
    fromZero(async () => {
      await sleep(HOUR);
      expect(Date.now()).toBe(HOUR);
      await null;
      setTimeout(noop, 5);
      expect(flush()).toBe(5);
    }),
  );

  it(
    'works compiled down',
    fromZero(
      compiledDown(function* () {
        yield sleep(HOUR);
        tick(5);
        expect(Date.now()).toBe(HOUR + 5);
      }),
    ),
  );

  it('is over at once if it is compiled down and needs only microtasks, as on zone.js', () => {
    const log = [];
    const body = compiledDown(function* () {
      yield Promise.resolve();
      setTimeout(() => log.push('ending'), 5);
    });
    fakeAsync(body)();
    expect(log).toEqual(['ending']);
  });

  it('is over only when its promise settles, if it is compiled down and needs a timer', async () => {
    const log = [];
    const body = compiledDown(function* () {
      log.push(yield sleep(5, 'resumed'));
    });
    const over = fakeAsync(body)();
    expect(log).toEqual([]);
    await over;
    expect(log).toEqual(['resumed']);
  });

  it('resolves to its result', async () => {
    expect(await fakeAsync(() => sleep(5, 'late'))()).toBe('late');
    expect(await fakeAsync(() => Promise.resolve('early'))()).toBe('early');
  });

  it(
    'never has the clock move while a promise callback is ready',
    fromZero(async () => {
      setTimeout(noop, 1);
      for (let round = 0; round < 200; round++) await (round % 3 ? null : Promise.resolve());
      expect(Date.now()).toBe(0);
    }),
  );

  it(
    'has the clock stop when it is resumed',
    fromZero(async () => {
      setTimeout(noop, 20);
      await sleep(10);
      expect(pendingTasks().map(({ dueIn }) => dueIn)).toEqual([10]);
    }),
  );

  it(
    'waits for RxJS timers',
    fromZero(async () => {
      expect(await firstValueFrom(interval(1000).pipe(skip(2)))).toBe(2);
      await firstValueFrom(timer(500));
      expect(Date.now()).toBe(3500);
    }),
  );

  it(
    'races against a timeout',
    fromZero(async () => {
      expect(await Promise.race([sleep(HOUR, 'slow'), sleep(50, 'timeout')])).toBe('timeout');
    }),
  );

  it(
    'loops with for await',
    fromZero(async () => {
      async function* pages() {
        for (const page of 'abc') yield await sleep(100, page);
      }
      const log = [];
      for await (const page of pages()) log.push(page + Date.now());
      expect(log).toEqual(['a100', 'b200', 'c300']);
    }),
  );

  it(
    'retries with back-off through p-retry',
    fromZero(async () => {
      const times = [];
      const flaky = async () =>
        times.push(Date.now()) < 4 ? Promise.reject(new Error('503')) : 'ok';
      expect(await pRetry(flaky, { minTimeout: 1000 })).toBe('ok');
      expect(times).toEqual([0, 1000, 3000, 7000]);
    }),
  );

  it('is rate-limited by p-queue', fakeAsync(async () => {
    const start = Date.now();
    const queue = new PQueue({ interval: 1000, intervalCap: 2 });
    const times = await queue.addAll(Array(5).fill(async () => Date.now() - start));
    expect(times).toEqual([0, 0, 1000, 1000, 2000]);
  }));

  it('may catch a rejection that it awaits', fakeAsync(async () => {
    const error = new Error('caught');
    expect(await failureOf(() => Promise.reject(error))).toBe(error);
    expect(await failureOf(() => sleep(5).then(throwing(error)))).toBe(error);
  }));

  it(
    'stays on the clock after real work that it awaits briefly',
    fromZero(
      async () => {
        await realSleep(5);
        await sleep(HOUR);
        expect(Date.now()).toBe(HOUR);
      },
      { stuckTimeout: 20_000 },
    ),
  );

  it('runs what a failed timer has queued as soon as the body waits', async () => {
    const log = [];
    await fakeAsync(async () => {
      setTimeout(() => {
        Promise.resolve().then(() => log.push('queued'));
        throw new Error('boom');
      });
      expect(() => tick()).toThrowError('boom');
      await null;
      log.push('resumed');
    })();
    expect(log).toEqual(['queued', 'resumed']);
  });

  it('has its ending after it settles, with native await going on', async () => {
    const log = [];
    await fakeAsync(async () => {
      await sleep(1);
      void (async () => log.push(await sleep(5, 'first'), await sleep(5, 'second')))();
      setTimeout(noop, 10);
    })();
    expect(log).toEqual(['first', 'second']);
    const leaky = fakeAsync(async () => void setTimeout(noop, await sleep(1, 5)), { flush: false });
    expect((await failureOf(leaky)).message).toBe('1 timer(s) still in the queue.');
  });

  describe('fails', () => {
    afterEach(async () => {
      expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined();
      expect(Date.now()).toBeGreaterThan(1e12);
      await sleep(1);
      expect(await fromZero(async () => [await sleep(5), Date.now(), pendingTasks()])()).toEqual([
        undefined,
        5,
        [],
      ]);
    });

    it('with what it rejects with, or what a timer or a stray rejection throws meanwhile', async () => {
      const error = new Error('boom');
      const bodies = [
        async () => throwing(error)(await sleep(5)),
        () => Promise.reject(error),
        async () => sleep(HOUR, setTimeout(throwing(error), 5)),
        async () => sleep(HOUR, void Promise.reject(error)),
      ];
      for (const body of bodies) expect(await failureOf(fromZero(body))).toBe(error);
    });

    it('when it is stuck, with the time, the undecided matches and the remedy', async () => {
      const afterEach = jasmine.createSpy('afterEach');
      const stuck = fromZero.wrap({ afterEach, stuckTimeout: 20 })(async () => {
        await sleep(250);
        await matchObservable(NEVER, [1]);
      });
      const { message } = await failureOf(stuck);
      expect(message).toContain('The async body is stuck at 250 ms of virtual time');
      expect(message).toContain('An undecided matchObservable: At index 0');
      expect(message).toContain('realAsync()');
      expect(afterEach).toHaveBeenCalledTimes(1);
    });

    it('beside an endless poller, and names it', async () => {
      const waiting = fromZero(async () => never(startPolling(10)), { autoAdvanceLimit: 50 });
      const { message, cause } = await failureOf(waiting);
      expect(message).toBe(
        'The async body is still waiting after 50 timers have run, at 500 ms of virtual time.',
      );
      expect(cause.message).toMatch(/^setTimeout of 10 ms, due in 10 ms, set by startPolling/);
    });

    it('in an endless chain of awaited promises', async () => {
      const spinning = async () => {
        for (;;) await Promise.resolve();
      };
      expect((await failureOf(fromZero(spinning, { loopLimit: 100 }))).message).toMatch(
        /^Endless loop/,
      );
    });

    it('when it starts beside another, which goes on', async () => {
      const first = fromZero(async () => sleep(5, 'first'))();
      await null;
      expect(thrownBy(fromZero(noop)).message).toMatch(/^Two fakeAsync bodies cannot run at once/);
      expect(await first).toBe('first');
    });

    it('when the next spec starts because the runner gave up on it', async () => {
      const afterEach = jasmine.createSpy('afterEach');
      const abandoned = failureOf(fromZero.wrap({ afterEach })(async () => realAsync(never)));
      await realSleep(20);
      expect(fromZero(() => Date.now())()).toBe(0);
      expect((await abandoned).message).toMatch(/^Two fakeAsync bodies cannot run at once/);
      expect(afterEach).toHaveBeenCalledTimes(1);
    });

    it('on the console when it is reset, as its spec is over', async () => {
      spyOn(console, 'error');
      fromZero(async () => never())();
      await realSleep(5);
      resetFakeAsyncZone();
      expect(console.error.calls.argsFor(0)[0].message).toMatch(
        /^An async body was abandoned at 0 ms/,
      );
    });

    for (const kind of ['native', 'compiled-down']) {
      it(`and cannot move the next clock when it resumes, with ${kind} await`, async () => {
        let open;
        const gate = new Promise((resolve) => (open = resolve));
        let refusal;
        const meddle = () => {
          setTimeout(noop, 1);
          refusal = thrownBy(() => tick(1000)).message;
        };
        const body = {
          native: async () => meddle(await gate, await Promise.resolve()),
          'compiled-down': compiledDown(function* () {
            meddle(yield gate);
          }),
        }[kind];
        await failureOf(fromZero(body, { stuckTimeout: 5 }));
        await fromZero(async () => {
          open();
          await tickAsync();
          expect(refusal).toMatch(/^The code should be running in the fakeAsync zone/);
          expect([Date.now(), pendingTasks()]).toEqual([0, []]);
        })();
      });
    }
  });
});

describe('tickAsync and flushAsync', () => {
  async function steps(log) {
    for (let step = 0; step < 3; step++) log.push(await sleep(10, step));
  }

  it(
    'let native await go on between timers, and stop where tick and flush do',
    fromZero(async () => {
      const log = [];
      void steps(log);
      await tickAsync(25);
      expect([log, Date.now()]).toEqual([[0, 1], 25]);
      setInterval(noop, 100);
      expect([await flushAsync(), log]).toEqual([5, [0, 1, 2]]);
    }),
  );

  it(
    'run one after another',
    fromZero(async () => {
      const times = await Promise.all([10, 20].map((ms) => tickAsync(ms).then(() => Date.now())));
      expect(times).toEqual([10, 30]);
    }),
  );

  it(
    'reject with what a timer throws, and at the limit of turns',
    fromZero(async () => {
      setTimeout(throwing(new Error('boom')), 5);
      expect((await failureOf(() => tickAsync(5))).message).toBe('boom');
      startPolling(1);
      expect((await failureOf(() => flushAsync(4))).message).toMatch(/limit of 4 tasks/);
    }),
  );

  it('are finished, and their failure reported, even if the body forgets to await them', async () => {
    const forgetful = fakeAsync(() => {
      setTimeout(throwing(new Error('boom')), 5);
      tickAsync(5);
    });
    expect((await failureOf(forgetful)).message).toBe('boom');
  });

  it('refuse bad arguments and use outside a spec', () => {
    expect(() => tickAsync(1)).toThrowError(/should be running in the fakeAsync zone/);
    expect(fakeAsync(() => tickAsync(-1))).toThrowError(
      TypeError,
      /tickAsync\(\) must be a number/,
    );
  });
});

describe('realAsync', () => {
  it(
    'runs on real time after its own awaits too, and holds the clock still',
    fromZero(async () => {
      const real = realAsync(async () => {
        await sleep(5);
        await sleep(5);
        return Date.now();
      });
      expect(await Promise.race([real, sleep(1, 'timeout')])).toBeGreaterThan(1e12);
      expect(Date.now()).toBe(0);
      await sleep(HOUR);
    }),
  );

  it(
    'may take longer than stuckTimeout',
    fromZero(
      async () => {
        expect(await realAsync(() => sleep(40, 'done'))).toBe('done');
      },
      { stuckTimeout: 5 },
    ),
  );

  it(
    'passes a failure on',
    fromZero(async () => {
      const error = new Error('boom');
      expect(await failureOf(() => realAsync(throwing(error)))).toBe(error);
      expect(await failureOf(() => realAsync(async () => throwing(error)(await sleep(1))))).toBe(
        error,
      );
    }),
  );

  it(
    'keeps real and virtual apart when several overlap',
    fromZero(async () => {
      const isReal = () => Date.now() > 1e12;
      const work = async (ms) => {
        const inside = await realAsync(async () => isReal(await sleep(ms), await sleep(1)));
        await Promise.resolve();
        return [inside, isReal()];
      };
      expect(await Promise.all([1, 1, 2, 8].map(work))).toEqual(Array(4).fill([true, false]));
    }),
  );

  it('just runs the function outside a spec', async () => {
    expect(await realAsync(() => sleep(1, 'done'))).toBe('done');
  });
});
