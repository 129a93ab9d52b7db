import { fakeAsync, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('Zone.SyncTestZoneSpec', () => {
  const inSyncZone = (body) => Zone.current.fork(new Zone.SyncTestZoneSpec('sync')).run(body);

  // @passes
  it('runs synchronous code', () => {
    expect(inSyncZone(() => Zone.current.name)).toBe('syncTestZone for sync');
  });

  // @fails /Cannot call setTimeout from within a sync test/
  it('refuses a timer', () => {
    inSyncZone(() => setTimeout(() => {}));
  });

  // @fails /Cannot call Promise.then from within a sync test/
  it('refuses a microtask', () => {
    inSyncZone(() => void Promise.resolve().then(() => {}));
  });
});

describe('Zone.ProxyZoneSpec', () => {
  // @passes
  it('is present in a spec', () => {
    expect(Zone.ProxyZoneSpec.isLoaded()).toBe(true);
    expect(Zone.ProxyZoneSpec.assertPresent() === Zone.ProxyZoneSpec.get()).toBe(true);
  });

  // @passes
  it("lends its delegate's properties until it is reset", () => {
    const proxy = new Zone.ProxyZoneSpec();
    const zone = Zone.current.fork(proxy);
    proxy.setDelegate({ name: 'delegate', properties: { colour: 'red' } });
    expect(zone.get('colour')).toBe('red');
    proxy.resetDelegate();
    expect(zone.get('colour')).toBeUndefined();
  });

  // @passes
  it('has the clock as its delegate in fakeAsync', fakeAsync(() => {
    const delegate = Zone.ProxyZoneSpec.get().getDelegate();
    expect(delegate instanceof Zone.FakeAsyncTestZoneSpec).toBe(true);
    expect(delegate === Zone.current.get('FakeAsyncTestZoneSpec')).toBe(true);
  }));
});

describe('Zone.FakeAsyncTestZoneSpec', () => {
  function inOwnClock(body, ...options) {
    const clock = new Zone.FakeAsyncTestZoneSpec('own', ...options);
    Zone.current.fork(clock).run(() => body(clock));
  }

  // @passes
  it('runs a clock of its own', () => {
    inOwnClock((clock) => {
      const log = [];
      for (const delay of [10, 20]) setTimeout(() => log.push(delay), delay);
      expect(clock.getTimerCount()).toBe(2);
      clock.tickToNext();
      expect(log).toEqual([10]);
      expect(clock.flush()).toBe(10);
    });
  });

  // @fails /in its own clock/
  it('throws the error of a timer', () => {
    inOwnClock((clock) => {
      setTimeout(() => raise('in its own clock'), 10);
      clock.tick(10);
    });
  });

  // @passes
  it('runs the macrotasks that it is told of', () => {
    const nothing = () => {};
    const body = (clock) => {
      let ran = false;
      Zone.current.scheduleMacroTask('custom', () => (ran = true), { args: [] }, nothing, nothing);
      clock.tick();
      expect(ran).toBe(true);
    };
    inOwnClock(body, false, [{ source: 'custom' }]);
  });

  // @passes
  it('forgives the timers that are taken out of pendingTimers', fakeAsync(() => {
    const clock = Zone.current.get('FakeAsyncTestZoneSpec');
    setTimeout(() => {}, 10);
    expect(clock.pendingTimers.length).toBe(1);
    clock.pendingTimers = [];
  }));
});

describe('Zone.AsyncTestZoneSpec', () => {
  const untilIdle = (body) =>
    new Promise((resolve, reject) => {
      Zone.current.fork(new Zone.AsyncTestZoneSpec(resolve, reject, 'own')).runGuarded(body);
    });

  // @passes
  it('calls back when its timers have run', async () => {
    let ran = false;
    await untilIdle(() => setTimeout(() => (ran = true), 10));
    expect(ran).toBe(true);
  });

  // @fails /in its zone/
  it('calls back with an error', () => untilIdle(() => setTimeout(() => raise('in its zone'), 1)));
});

describe('Zone.longStackTraceZoneSpec', () => {
  function stackOfErrorFrom(schedule) {
    let stack;
    const onHandleError = (_parent, _current, _target, error) => void ({ stack } = error);
    Zone.current
      .fork({ name: 'catcher', onHandleError })
      .fork(Zone.longStackTraceZoneSpec)
      .run(schedule);
    tick(10);
    return stack;
  }

  let limit;

  // zone.js's own frames fill most of the usual ten.
  beforeEach(() => {
    limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 30;
  });

  afterEach(() => {
    Error.stackTraceLimit = limit;
  });

  // @passes
  it('names the function that set a timeout', fakeAsync(() => {
    function startCountdown() {
      setTimeout(() => raise('late'), 5);
    }
    expect(stackOfErrorFrom(startCountdown)).toMatch(/Elapsed[^]*startCountdown/);
  }));

  // @passes
  it('names each function in a chain of timeouts', fakeAsync(() => {
    function secondStep() {
      setTimeout(() => raise('late'), 5);
    }
    function firstStep() {
      setTimeout(secondStep, 5);
    }
    expect(stackOfErrorFrom(firstStep)).toMatch(/Elapsed[^]*secondStep[^]*Elapsed[^]*firstStep/);
  }));

  // @passes
  it('names the function that set an interval', fakeAsync(() => {
    function startPolling() {
      const id = setInterval(() => raise('late', clearInterval(id)), 5);
    }
    expect(stackOfErrorFrom(startPolling)).toMatch(/Elapsed[^]*startPolling/);
  }));
});

// @zone 0.15 0.16
describe('withProxyZone', () => {
  // @passes
  it('gives fakeAsync a proxy zone in the root', () => {
    const { withProxyZone } = Zone[Zone.__symbol__('fakeAsyncTest')];
    const elapsed = fakeAsync(() => {
      const start = Date.now();
      tick(10);
      return Date.now() - start;
    });
    expect(Zone.root.run(withProxyZone(elapsed))).toBe(10);
  });
});
