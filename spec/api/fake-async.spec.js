import {
  configureFakeAsync,
  discardPeriodicTasks,
  fakeAsync,
  flush,
  flushMicrotasks,
  pendingTasks,
  resetFakeAsyncZone,
  tick,
} from 'zone-fake-async';
import { causesOf, noop, realSleep, throwing, thrownBy } from '../support/helpers.js';

describe('fakeAsync', () => {
  const boom = () => new Error('boom');

  it('passes this, the arguments and the result through, and has length 0', () => {
    const spec = fakeAsync(function (a, b) {
      return [this, a, b];
    });
    const self = {};
    expect(spec.length).toBe(0);
    expect(spec.call(self, 1, 2)).toEqual([self, 1, 2]);
  });

  it('ends by advancing to the last queued timer, intervals included, with no leak check', () => {
    const log = [];
    fakeAsync(() => {
      setInterval(() => log.push('interval'), 10);
      setTimeout(() => setTimeout(() => log.push('too late'), 1), 25);
    })();
    expect(log).toEqual(['interval', 'interval']);
  });

  it('ends by draining microtasks under flush: false, and fails on leftover timers', () => {
    let drained = false;
    const leaky = () => {
      Promise.resolve().then(() => (drained = true));
      setTimeout(noop, 1);
      setTimeout(noop, 2);
    };
    expect(fakeAsync(leaky, { flush: false })).toThrowError('2 timer(s) still in the queue.');
    expect(drained).toBeTrue();
    expect(fakeAsync(() => void setInterval(noop, 1), { flush: false })).toThrowError(
      '1 periodic timer(s) still in the queue.',
    );
  });

  it('refuses to nest, and the outer spec goes on', fakeAsync(() => {
    expect(fakeAsync(noop)).toThrowError('fakeAsync() calls can not be nested');
    setTimeout(noop, 5);
    expect(flush()).toBe(5);
  }));

  it('refuses every verb outside a spec', () => {
    for (const verb of [tick, flush, flushMicrotasks, discardPeriodicTasks, pendingTasks]) {
      expect(() => verb()).toThrowError(
        'The code should be running in the fakeAsync zone to call this function',
      );
    }
  });

  it('refuses a macrotask that it does not know', () => {
    expect(
      fakeAsync(() => Zone.current.scheduleMacroTask('serial.read', noop, {}, noop)),
    ).toThrowError('Unknown macroTask scheduled in fake async test: serial.read');
  });

  it('leaves event listeners as they are', fakeAsync(() => {
    const target = new EventTarget();
    const log = [];
    target.addEventListener('ping', () => {
      log.push('heard');
      setTimeout(() => log.push('later'), 5);
    });
    target.dispatchEvent(new Event('ping'));
    expect(log).toEqual(['heard']);
    tick(5);
    expect(log).toEqual(['heard', 'later']);
  }));

  it('is not disturbed by resetFakeAsyncZone from its own body', fakeAsync(() => {
    setTimeout(noop, 5);
    resetFakeAsyncZone();
    expect(flush()).toBe(5);
  }));

  const failures = {
    'the body': (error) => throwing(error)(),
    'a timeout': (error) => setTimeout(throwing(error), 5),
    'an interval': (error) => setInterval(throwing(error), 5),
    'a microtask': (error) => queueMicrotask(throwing(error)),
    'a promise callback': (error) => Promise.resolve().then(throwing(error)),
    'a rejection': (error) => Promise.reject(error),
    'a rejection in a timer': (error) => setTimeout(() => Promise.reject(error)),
  };
  for (const [where, fail] of Object.entries(failures)) {
    it(`fails with the original error from ${where}, and leaves nothing behind`, async () => {
      const globals = () => [
        Date,
        Date.prototype.constructor,
        performance.now,
        setTimeout,
        Zone.current,
      ];
      const before = globals();
      const late = jasmine.createSpy('late');
      for (const error of [boom(), 'a string', undefined]) {
        const spec = fakeAsync(() => {
          setTimeout(late, 10);
          fail(error);
        });
        expect(thrownBy(spec)).toBe(error);
      }
      globals().forEach((value, index) => expect(value).toBe(before[index]));
      expect(fakeAsync(pendingTasks)()).toEqual([]);
      await realSleep(15);
      expect(late).not.toHaveBeenCalled();
    });
  }

  it('does not mind a rejection that is handled later in the same verb', fakeAsync(() => {
    const rejected = Promise.reject(boom());
    const handler = jasmine.createSpy('handler');
    Promise.resolve()
      .then(noop)
      .then(() => rejected.catch(handler));
    flushMicrotasks();
    expect(handler).toHaveBeenCalled();
  }));

  it('loses none of several failures', () => {
    const errors = [new Error('body'), new Error('one'), new Error('two')];
    const thrown = thrownBy(
      fakeAsync(() => {
        Promise.reject(errors[1]);
        Promise.reject(errors[2]);
        throw errors[0];
      }),
    );
    expect([thrown, ...causesOf(thrown)]).toEqual(errors);
  });

  describe('options', () => {
    afterEach(() => configureFakeAsync({ now: undefined, flush: undefined }));

    it('are taken from the nearest of call, inner wrap, outer wrap and configureFakeAsync', () => {
      const early = fakeAsync(() => Date.now());
      configureFakeAsync({ now: 1 });
      configureFakeAsync({ flush: true });
      const outer = fakeAsync.wrap({ now: 2 });
      const inner = outer.wrap({ now: 3 });
      const read = () => Date.now();
      const specs = [
        early,
        outer(read),
        outer.wrap({})(read),
        inner(read, { now: undefined }),
        inner(read, { now: 4 }),
      ];
      expect(specs.map((spec) => spec())).toEqual([1, 2, 2, 3, 4]);
    });

    it('return to the default when configured as undefined', () => {
      const leaky = fakeAsync(() => void setTimeout(noop));
      configureFakeAsync({ flush: false });
      expect(leaky).toThrow();
      configureFakeAsync({ flush: undefined });
      expect(leaky).not.toThrow();
    });
  });

  it('names the cause of a bad argument', () => {
    const cases = [
      [() => fakeAsync('spec'), 'The body of fakeAsync() must be a function, but it is "spec".'],
      [
        () => fakeAsync(noop, { flsuh: false }),
        'fakeAsync() has no option "flsuh". Its options are: flush,',
      ],
      [
        () => fakeAsync(noop, 5000),
        'The options of fakeAsync() must be an object, but it is 5000.',
      ],
      [
        () => fakeAsync(noop, { flush: 'no' }),
        'The option "flush" of fakeAsync() must be true or false',
      ],
      [
        () => fakeAsync(noop, { now: new Date('x') }),
        'must be a valid Date or a number of ms, but it is "Invalid Date"',
      ],
      [() => fakeAsync(noop, { loopLimit: 0 }), 'must be a number above 0, but it is 0.'],
      [
        () => fakeAsync.wrap({ beforeEach: 1 }),
        'The option "beforeEach" of fakeAsync.wrap() must be a function',
      ],
      [() => fakeAsync.wrap({ before: noop }), 'fakeAsync.wrap() has no option "before"'],
      [() => configureFakeAsync(), 'The options of configureFakeAsync() must be an object'],
      [fakeAsync(() => tick(-1)), 'The time of tick() must be a number, 0 or more, but it is -1.'],
      [fakeAsync(() => tick(NaN)), 'but it is NaN.'],
      [fakeAsync(() => tick('5')), 'but it is "5".'],
      [fakeAsync(() => tick(1, { nested: false })), 'tick() has no option "nested"'],
      [fakeAsync(() => flush(-1)), 'The maxTurns of flush() must be a number'],
    ];
    for (const [action, message] of cases) {
      const error = thrownBy(action);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toContain(message);
    }
  });
});
