import FakeTimers from '@sinonjs/fake-timers';
import { fakeAsync, flush, realAsync, tick } from 'zone-fake-async';
import {
  fakeClockOf,
  INSTALL_CHECK_KEY,
  isFakeHandle,
  nativeFunction,
  timersOf,
  withoutFakes,
} from '../../src/platform/fake-timers.ts';
import { noop, sleep } from '../support/helpers.js';

const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'];

describe('a clock of fake-timers', () => {
  let clock, before;
  beforeEach(() => {
    before = setTimeout;
    clock = FakeTimers.install({ now: 1000, toFake });
  });
  afterEach(() => clock.uninstall());

  it('hangs off its functions, and keeps what they displace and its timers', () => {
    expect([fakeClockOf(setTimeout), fakeClockOf(Date)]).toEqual([clock, clock]);
    expect(withoutFakes(globalThis, 'setTimeout')).toBe(before);
    expect(nativeFunction(globalThis, 'setTimeout')).toBe(
      globalThis[Zone.__symbol__('setTimeout')],
    );
    setInterval(noop, 5, 'argument');
    expect(timersOf(clock)).toEqual([
      jasmine.objectContaining({
        func: noop,
        args: ['argument'],
        callAt: 1005,
        interval: 5,
        type: 'Interval',
      }),
    ]);
    clock.uninstall();
    expect(clock.methods).toEqual([]);
  });

  it('returns handles that can be told from real ones', () => {
    // It is left to fire: zone.js would not hear of `close()`, and later specs would wait for it.
    const real = before(noop);
    expect([setTimeout(noop), real, 5].map(isFakeHandle)).toEqual([true, false, false]);
  });

  it("leaves our verbs zone.js's rules, and runs promise callbacks in its own", fakeAsync(() => {
    const log = [];
    const nest = (name) => setTimeout(() => setTimeout(() => log.push(`${name} ${Date.now()}`)));
    nest('ours');
    tick(1);
    nest('theirs');
    Promise.resolve().then(() => log.push('promise'));
    clock.tick(1);
    expect(log).toEqual(['ours 1000', 'promise', 'theirs 1002']);
  }));

  it("is one with a spec's", fakeAsync(() => {
    setTimeout(noop, 40);
    setTimeout(noop, 100);
    expect([clock.tick(40), clock.countTimers(), flush(), Date.now()]).toEqual([1040, 1, 60, 1100]);
    expect(() => clock.tick('01:00')).toThrowError(TypeError, /tick\(\)/);
  }));

  it('keeps what a spec has not run, and nothing that it has', () => {
    const log = [];
    for (const delay of [10, 20]) setTimeout(() => log.push(delay), delay);
    clearTimeout(setTimeout(noop, 5));
    fakeAsync(() => tick(15))();
    expect([log, clock.countTimers()]).toEqual([[10], 1]);
    clock.runAll();
    expect(log).toEqual([10, 20]);
  });

  it('leaves realAsync real timers', fakeAsync(async () => {
    expect([await realAsync(() => sleep(2, 'real')), Date.now()]).toEqual(['real', 1000]);
  }));
});

describe('fake-timers', () => {
  it('looks at the global Date before it replaces anything', () => {
    const read = [];
    const host = { setTimeout, clearTimeout };
    const get = (_date, key) => (read.push([key, host.setTimeout === setTimeout]), Date[key]);
    host.Date = new Proxy(Date, { get });
    const { install } = FakeTimers.withGlobal(host);
    read.length = 0;
    install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    expect(read[0]).toEqual([INSTALL_CHECK_KEY, true]);
  });

  it('installed in a body, fires a timer from before as time passes, but does not own it', fakeAsync(() => {
    const fired = jasmine.createSpy();
    setTimeout(fired, 10);
    const clock = FakeTimers.install({ now: 1000, toFake });
    expect([clock.countTimers(), clock.runAll(), fired.calls.count()]).toEqual([0, 1000, 0]);
    clock.tick(10);
    clock.uninstall();
    expect(fired).toHaveBeenCalled();
  }));

  it('keeps its own idle callbacks', () => {
    const run = () => {
      const clock = FakeTimers.withGlobal(globalThis).install({
        toFake: [...toFake, 'requestIdleCallback', 'cancelIdleCallback'],
      });
      const log = [];
      clock.tick(3);
      globalThis.requestIdleCallback(() => log.push(Date.now()), { timeout: 7 });
      globalThis.cancelIdleCallback(globalThis.requestIdleCallback(() => log.push('cancelled')));
      log.push(clock.countTimers(), clock.runAll());
      clock.uninstall();
      return log;
    };
    Object.assign(globalThis, { requestIdleCallback() {}, cancelIdleCallback() {} });
    try {
      expect(fakeAsync(run)()).toEqual(run());
    } finally {
      delete globalThis.requestIdleCallback;
      delete globalThis.cancelIdleCallback;
    }
  });
});
