import { fakeAsync, flush, flushMicrotasks, pendingTasks, tick } from 'zone-fake-async';
import { noop, realSleep } from '../support/helpers.js';

const strict = fakeAsync.wrap({ flush: false, now: 0 });

describe('timers', () => {
  let callback;
  beforeEach(() => (callback = jasmine.createSpy('callback')));

  it(
    'coerce their delay',
    strict(() => {
      const times = [];
      tick(10);
      const delays = ['50', { valueOf: () => 7 }, true, -5, NaN, 'soon', null, undefined];
      delays.forEach((delay, index) => setTimeout(() => (times[index] = Date.now()), delay));
      tick(2000);
      expect(times).toEqual([60, 17, 11, 10, 10, 10, 10, 10]);
    }),
  );

  it('pass on extra arguments', fakeAsync(() => {
    setTimeout(callback, 1, 'a', 'b');
    setInterval(callback, 2, 'c');
    tick(4);
    expect(callback.calls.allArgs()).toEqual([['a', 'b'], ['c'], ['c']]);
  }));

  it(
    'are cleared by either function, by what was returned or by its number',
    strict(() => {
      for (const set of [setTimeout, setInterval]) {
        for (const clear of [clearTimeout, clearInterval]) {
          clear(set(callback, 5));
          clear(Number(set(callback, 5)));
        }
      }
      tick(30);
      expect(callback).not.toHaveBeenCalled();
    }),
  );

  it(
    'are cleared from inside their callback, and harmlessly afterwards',
    strict(() => {
      for (const set of [setTimeout, setInterval]) {
        for (const clear of [clearTimeout, clearInterval]) {
          const id = set(() => callback(clear(id)), 5);
          tick(30);
          clear(id);
        }
      }
      expect(callback).toHaveBeenCalledTimes(4);
    }),
  );

  it('that are real and were set before the spec can be cleared, and are not by mistake', async () => {
    const cleared = setTimeout(() => callback('cleared'), 1);
    setTimeout(() => callback('kept'), 1);
    fakeAsync(() => {
      clearTimeout(cleared);
      for (let count = 0; count < 1000; count++) clearTimeout(Number(setTimeout(noop)));
    })();
    await realSleep(10);
    expect(callback.calls.allArgs()).toEqual([['kept']]);
  });

  it(
    'honour a delay above 2^31 - 1 ms, with one warning that says where',
    strict(() => {
      spyOn(console, 'warn');
      setTimeout(callback, 2 ** 31);
      setTimeout(noop, 2 ** 31);
      expect(flush()).toBe(2 ** 31);
      expect(console.warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(/fires at once.*timers\.spec\.js/),
      );
    }),
  );

  it(
    'leave the clock finite after a delay of Infinity',
    strict(() => {
      spyOn(console, 'warn');
      setTimeout(callback, Infinity);
      expect([flush(), Date.now(), callback.calls.count()]).toEqual([0, 0, 1]);
    }),
  );

  it('reach the clock where another fake has displaced setTimeout, and a spy on clearTimeout stays', () => {
    spyOn(globalThis, 'setTimeout');
    spyOn(globalThis, 'clearInterval').and.callThrough();
    fakeAsync(() => {
      setTimeout(noop, 5);
      clearInterval(setInterval(noop, 5));
      expect(flush()).toBe(5);
      expect(clearInterval).toHaveBeenCalledTimes(1);
    })();
  });
});

describe('AbortSignal.timeout', () => {
  it("gives the platform's own reason", async () => {
    const real = AbortSignal.timeout(0);
    const virtual = strict(() => {
      const signal = AbortSignal.timeout(5);
      tick(5);
      return signal;
    })();
    while (!real.aborted) await new Promise((resolve) => setTimeout(resolve, 1));
    expect(String(virtual.reason)).toBe(String(real.reason));
  });

  it(
    'aborts on the virtual clock',
    strict(() => {
      const signal = AbortSignal.timeout(40);
      tick(39);
      expect(signal.aborted).toBeFalse();
      tick(1);
      expect(signal.reason.name).toBe('TimeoutError');
      expect(() => AbortSignal.timeout(-1)).toThrow();
    }),
  );

  it(
    'is no leak, and neither holds flush nor uses its turns',
    strict(() => {
      for (let count = 0; count < 30; count++) AbortSignal.timeout(count);
      const late = AbortSignal.timeout(5000);
      setTimeout(noop, 100);
      expect([flush(), late.aborted]).toEqual([100, false]);
    }),
  );

  it(
    'does not count as a task of the zone that asked, as NgZone would then be unstable',
    strict(() => {
      const onHasTask = jasmine.createSpy('onHasTask');
      Zone.current.fork({ name: 'like NgZone', onHasTask }).run(() => AbortSignal.timeout(5));
      flushMicrotasks();
      expect([pendingTasks().length, onHasTask.calls.count()]).toEqual([1, 0]);
    }),
  );
});
