import {
  beginFakeAsync,
  endFakeAsync,
  fakeAsync,
  flush,
  realAsync,
  resetFakeAsyncZone,
  tick,
  tickAsync,
} from 'zone-fake-async';
import { noop, sleep, throwing, thrownBy } from '../support/helpers.js';

describe('beginFakeAsync and endFakeAsync', () => {
  describe('around each spec', () => {
    let fired;
    beforeEach(() => {
      beginFakeAsync({ now: 0 });
      fired = false;
      setTimeout(() => (fired = true), 1000);
    });
    afterEach(() => {
      endFakeAsync();
      expect([fired, Date.now() > 1e12]).toEqual([true, true]);
    });

    it('give plain hooks and specs one clock', () => {
      tick(999);
      expect([fired, Date.now()]).toEqual([false, 999]);
    });

    it('keep an async spec on the clock, which moves only when told to', async () => {
      const log = [];
      void (async () => log.push(await sleep(10, 'a'), await sleep(10, 'b')))();
      await Promise.resolve();
      expect(await realAsync(() => sleep(3, 'real'))).toBe('real');
      expect(Date.now()).toBe(0);
      await tickAsync(20);
      expect(log).toEqual(['a', 'b']);
    });

    it('let a spec use done', (done) => {
      Promise.resolve().then(() => {
        expect(flush()).toBe(1000);
        done();
      });
    });
  });

  describe('with autoAdvance', () => {
    let log;
    beforeEach(async () => {
      beginFakeAsync({ now: 0, autoAdvance: true });
      log = [await sleep(1000, 'hook')];
      setTimeout(() => log.push('left'), 5000);
    });
    afterEach(() => {
      endFakeAsync();
      expect(log.at(-1)).toBe('left');
    });

    it('move the clock while the runner waits, and only then', async () => {
      expect([log, Date.now()]).toEqual([['hook'], 1000]);
      await sleep(4999);
      expect([log, Date.now()]).toEqual([['hook'], 5999]);
    });

    it('wait for done', (done) => {
      setTimeout(() => {
        expect(Date.now()).toBe(3_601_000);
        done();
      }, 3_600_000);
    });

    it('keep the verbs', () => {
      tick(5000);
      expect(log).toEqual(['hook', 'left']);
    });
  });

  describe('with autoAdvance, and a real timeout that was cancelled unseen', () => {
    let id;
    beforeEach(() => {
      globalThis[Zone.__symbol__('clearTimeout')]((id = setTimeout(noop, 1)));
      beginFakeAsync({ now: 0, autoAdvance: true, stuckTimeout: 20 });
    });
    afterEach(() => {
      endFakeAsync();
      // Or each later spec that is stuck on purpose would hope for it, for ten seconds.
      clearTimeout(id);
    });

    it('go on without it', async () => {
      await sleep(3_600_000);
      expect(Date.now()).toBeGreaterThanOrEqual(3_600_000);
    }, 10_000);
  });

  describe('around a whole suite', () => {
    let beats = 0;
    beforeAll(() => {
      beginFakeAsync({ now: 0 });
      setInterval(() => beats++, 10);
    });
    afterAll(() => endFakeAsync());

    // More than Jasmine runs before it yields through a timer of its own.
    for (let spec = 0; spec < 25; spec++) {
      it(`keep the clock for spec ${spec}`, () => {
        const before = beats;
        tick(10);
        expect([beats, Date.now()]).toEqual([before + 1, beats * 10]);
      });
    }
  });

  it('end as a spec ends', () => {
    beginFakeAsync({ flush: false });
    setTimeout(noop, 5);
    expect(endFakeAsync).toThrowError('1 timer(s) still in the queue.');
    beginFakeAsync();
    setTimeout(throwing(new Error('boom')), 5);
    expect(endFakeAsync).toThrowError('boom');
  });

  it('restore the timer functions', () => {
    const before = [setTimeout, setInterval];
    beginFakeAsync();
    endFakeAsync();
    expect([setTimeout === before[0], setInterval === before[1]]).toEqual([true, true]);
  });

  it('throw once for a forgotten end, say where it began, and clean up', () => {
    function forgetfulHook() {
      beginFakeAsync();
      setTimeout(throwing(new Error('must not run')), 5);
    }
    for (const next of [beginFakeAsync, fakeAsync(noop)]) {
      forgetfulHook();
      expect(thrownBy(next).message).toMatch(
        /^beginFakeAsync\(\) has no endFakeAsync\(\). It began at forgetfulHook .*begin-end\.spec\.js/,
      );
      expect(fakeAsync(flush)()).toBe(0);
    }
  });

  it('refuse an end with no begin, a begin inside fakeAsync, and nativeAwait', () => {
    expect(endFakeAsync).toThrowError(/^endFakeAsync\(\) has no beginFakeAsync\(\)/);
    expect(fakeAsync(endFakeAsync)).toThrowError(/^endFakeAsync\(\) has no beginFakeAsync\(\)/);
    expect(fakeAsync(() => beginFakeAsync())).toThrowError('fakeAsync() calls can not be nested');
    expect(() => beginFakeAsync({ nativeAwait: true })).toThrowError(/cannot offer nativeAwait/);
  });

  it('are discarded by resetFakeAsyncZone, which passes on what had gone wrong', () => {
    beginFakeAsync();
    setTimeout(throwing(new Error('must not run')));
    resetFakeAsyncZone();
    beginFakeAsync();
    Promise.reject(new Error('boom'));
    expect(resetFakeAsyncZone).toThrowError('boom');
    expect(fakeAsync(flush)()).toBe(0);
  });
});
