import FakeTimers from '@sinonjs/fake-timers';
import { fakeAsync, flush, realAsync, tick } from 'zone-fake-async';
import {
  fakeClockOf,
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
