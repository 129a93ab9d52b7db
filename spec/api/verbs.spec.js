import {
  assertNoPendingTasks,
  discardPendingTasks,
  discardPeriodicTasks,
  fakeAsync,
  flush,
  flushMicrotasks,
  inBackground,
  pendingTasks,
  tick,
  tickToNext,
} from 'zone-fake-async';
import { compiledDown, noop, sleep, startPolling, throwing } from '../support/helpers.js';

const strict = fakeAsync.wrap({ flush: false, now: 0 });
let log;
const note = (name) => () => log.push(`${name}@${Date.now()}`);

describe('the verb', () => {
  beforeEach(() => (log = []));

  describe('tick', () => {
    it(
      'runs timers that are due together in the order they were set',
      strict(() => {
        setTimeout(note('late'), 11);
        for (const name of 'abc') setTimeout(note(name), 10);
        tick(10);
        expect(log).toEqual(['a@10', 'b@10', 'c@10']);
        tick(1);
      }),
    );

    it(
      'runs the microtasks of one timer before the next timer',
      strict(() => {
        setTimeout(() => {
          Promise.resolve().then(note('promise'));
          queueMicrotask(note('microtask'));
        });
        setTimeout(note('timer'));
        tick();
        expect(log).toEqual(['promise@0', 'microtask@0', 'timer@0']);
      }),
    );

    it(
      'keeps fractions of a ms',
      strict(() => {
        setTimeout(note('a'), 0.75);
        tick(0.5);
        expect(log).toEqual([]);
        tick(0.25);
        expect(log).toEqual(['a@0']);
      }),
    );

    it(
      'never turns the clock back after a tick inside a timer',
      strict(() => {
        setTimeout(() => tick(100), 5);
        tick(10);
        expect(Date.now()).toBe(105);
      }),
    );

    for (const options of [true, { processNewMacroTasksSynchronously: false }]) {
      it(
        `leaves new timers for later, given ${JSON.stringify(options)}`,
        strict(() => {
          setTimeout(() => setTimeout(note('nested'), 1), 1);
          tick(10, options);
          expect(log).toEqual([]);
          tick();
          expect(log).toEqual(['nested@10']);
        }),
      );
    }

    it(
      'goes on after a timer has thrown',
      strict(() => {
        setInterval(throwing(new Error('boom')), 1);
        setTimeout(note('next'), 2);
        expect(() => tick(5)).toThrowError('boom');
        tick(5);
        expect(log).toEqual(['next@5']);
      }),
    );

    it(
      'runs every timer for Infinity, and stops at the last',
      strict(() => {
        inBackground(() => setInterval(noop, 1000));
        setTimeout(() => setTimeout(note('last'), 5000), 5000);
        tick(Infinity);
        expect([log, Date.now()]).toEqual([['last@10000'], 10_000]);
      }),
    );
  });

  describe('flush', () => {
    it('returns the elapsed ms, and stops when only intervals remain', fakeAsync(() => {
      setInterval(() => log.push('interval'), 20);
      setTimeout(noop, 50);
      expect([flush(), flush(), log.length]).toEqual([50, 0, 2]);
    }));

    it('gives up after 20 turns, or as many as it is given', fakeAsync(() => {
      startPolling(10, () => log.push('poll'));
      expect(() => flush()).toThrowError(
        'flush failed after reaching the limit of 20 tasks. Does your code use a polling timeout?',
      );
      expect(() => flush(3)).toThrowError(/limit of 3 tasks/);
      expect(log.length).toBe(23);
    }));
  });

  describe('flushMicrotasks', () => {
    it('runs chains of microtasks, and no timer', fakeAsync(() => {
      setTimeout(() => log.push('timer'));
      Promise.resolve()
        .then(noop)
        .then(() => log.push('second'));
      flushMicrotasks();
      expect(log).toEqual(['second']);
    }));
  });

  describe('discardPeriodicTasks', () => {
    it(
      'lets the queued firing happen, once',
      strict(() => {
        setInterval(note('a'), 10);
        discardPeriodicTasks();
        tick(100);
        expect(log).toEqual(['a@10']);
      }),
    );
  });

  describe('tickToNext', () => {
    it(
      'runs one timer, and returns the elapsed ms',
      strict(() => {
        Promise.resolve().then(() => setTimeout(note('b'), 10));
        setTimeout(note('a'), 10);
        expect([tickToNext(10), [...log], tickToNext()]).toEqual([10, ['a@10'], 0]);
      }),
    );

    it('throws if there is no timer, or if it is not as far away as expected', fakeAsync(() => {
      expect(() => tickToNext()).toThrowError(/found no pending timer/);
      setTimeout(note('a'), 10);
      expect(() => tickToNext(9)).toThrowError(
        'tickToNext() expected the next timer in 9 ms, but it is due in 10 ms.',
      );
      expect(log).toEqual([]);
    }));

    it(
      'is not misled by rounding',
      strict(() => {
        tick(0.1);
        setTimeout(noop, 0.2);
        expect(tickToNext(0.2)).toBeCloseTo(0.2);
      }),
    );
  });

  describe('pendingTasks', () => {
    it('gives a snapshot in due order', fakeAsync(() => {
      setTimeout(noop, 30);
      inBackground(() => setInterval(noop, 20));
      tick(5);
      const createdAt = jasmine.stringMatching(/verbs\.spec\.js:\d+/);
      expect(pendingTasks()).toEqual([
        {
          source: 'setInterval',
          dueIn: 15,
          delay: 20,
          periodic: true,
          background: true,
          createdAt,
        },
        {
          source: 'setTimeout',
          dueIn: 25,
          delay: 30,
          periodic: false,
          background: false,
          createdAt,
        },
      ]);
    }));
  });

  describe('assertNoPendingTasks', () => {
    it(
      'minds microtasks and foreground timers, and nothing else',
      strict(() => {
        inBackground(() => setInterval(noop, 1));
        assertNoPendingTasks();
        queueMicrotask(noop);
        expect(assertNoPendingTasks).toThrowError('1 microtask(s) still in the queue.');
        setTimeout(noop, 1);
        expect(assertNoPendingTasks).toThrowError('1 timer(s) still in the queue.');
        tick(1);
        assertNoPendingTasks();
      }),
    );
  });

  describe('discardPendingTasks', () => {
    it(
      'cancels the timers that match, or all, and counts them',
      strict(() => {
        startPolling(10, note('poll'));
        setInterval(note('interval'), 15);
        setTimeout(note('timeout'), 99);
        expect(discardPendingTasks(({ createdAt }) => createdAt.includes('startPolling'))).toBe(1);
        tick(15);
        expect(discardPendingTasks()).toBe(2);
        tick(100);
        expect(log).toEqual(['interval@15']);
      }),
    );

    it(
      'cancels an interval from inside its own callback',
      strict(() => {
        setInterval(() => log.push(discardPendingTasks()), 5);
        tick(50);
        expect(log).toEqual([1]);
      }),
    );

    it(
      'tells the zone of each timer',
      strict(() => {
        const onHasTask = (_delegate, _current, _target, state) => log.push(state.macroTask);
        Zone.current.fork({ name: 'counting', onHasTask }).run(() => setTimeout(noop, 5));
        discardPendingTasks();
        expect(log).toEqual([true, false]);
      }),
    );
  });

  describe('inBackground', () => {
    it(
      'has timers fire as time passes, without holding flush, using its turns or leaking',
      strict(() => {
        expect(inBackground(() => (startPolling(1, note('poll')), 'result'))).toBe('result');
        expect(flush()).toBe(0);
        setTimeout(noop, 100);
        expect([flush(), log.length]).toEqual([100, 99]);
      }),
    );

    it('does not keep the ending going', () => {
      fakeAsync(() => inBackground(() => void setTimeout(note('late'), 5)))();
      expect(log).toEqual([]);
    });

    it(
      'reaches through promises and into zones forked earlier',
      strict(() => {
        const earlier = Zone.current.fork({ name: 'earlier' });
        const poll = compiledDown(function* () {
          for (;;) yield sleep(10);
        });
        inBackground(() => earlier.run(poll));
        inBackground(poll);
        tick(100);
        expect(pendingTasks().map(({ background }) => background)).toEqual([true, true]);
      }),
    );

    it('ends when the function returns or throws', fakeAsync(() => {
      expect(() => inBackground(throwing(new Error('boom')))).toThrowError('boom');
      const forkedInside = inBackground(() => Zone.current.fork({ name: 'inside' }));
      forkedInside.run(() => setTimeout(noop, 5));
      expect(flush()).toBe(5);
    }));

    it('leaves a body that it wakes in the foreground', fakeAsync(
      compiledDown(function* () {
        yield inBackground(() => sleep(10));
        setTimeout(noop, 5);
        expect(flush()).toBe(5);
      }),
    ));
  });
});
