import { fakeAsync, FakeAsyncTestZoneSpec, tick } from 'zone-fake-async';
import * as ours from 'zone-fake-async';
import { noop, realSleep, thrownBy } from '../support/helpers.js';
import { stock, StockFakeAsyncTestZoneSpec } from '../support/stock.js';

const current = () => Zone.current.get('FakeAsyncTestZoneSpec');

describe('FakeAsyncTestZoneSpec', () => {
  it('is what a spec finds on its zone', fakeAsync(() => {
    expect(current()).toBeInstanceOf(FakeAsyncTestZoneSpec);
  }));

  it("has every public member of zone.js's class", () => {
    const privateInTypeScript = ['advanceUntilModeChanges', 'newMacrotask'];
    const isPublic = (name) => !name.startsWith('_') && !privateInTypeScript.includes(name);
    const missing = (theirs, mine) =>
      Object.getOwnPropertyNames(theirs).filter((name) => isPublic(name) && !(name in mine));
    expect(missing(StockFakeAsyncTestZoneSpec, FakeAsyncTestZoneSpec)).toEqual([]);
    expect(missing(StockFakeAsyncTestZoneSpec.prototype, new FakeAsyncTestZoneSpec())).toEqual([]);
  });

  it('serves our verbs in a zone forked by hand, and restores Date outside it', () => {
    const RealDate = Date;
    const zone = Zone.current.fork(new FakeAsyncTestZoneSpec('by hand'));
    const start = zone.run(() => Date.now());
    expect(Date).toBe(RealDate);
    zone.run(() => tick(5000));
    expect(zone.run(() => new Date().getTime())).toBe(start + 5000);
    expect(() => zone.run(() => ours.tickAsync())).toThrowError(/zone forked by hand/);
  });

  it("makes our verbs say so when the spec is on zone.js's engine", () => {
    expect(stock.fakeAsync(() => tick())).toThrowError(/runs on zone.js's own fakeAsync/);
  });

  // Each of these is run on both classes, so it states what zone.js does.
  for (const [name, Spec, api] of [
    ['ours', FakeAsyncTestZoneSpec, ours],
    ["zone.js's", StockFakeAsyncTestZoneSpec, stock],
  ]) {
    describe(`(${name})`, () => {
      let log;
      beforeEach(() => (log = []));
      const note = (entry) => () => log.push(entry);
      const inZone =
        (body, ...args) =>
        () => {
          const spec = new Spec('test', ...args);
          Zone.current.fork(spec).run(() => body(spec));
        };
      const strictly = (body) => api.fakeAsync(() => body(current()), { flush: false });

      it('is named for its prefix, and refuses to tick outside its zone', () => {
        const spec = new Spec('prefix');
        expect(spec.name).toBe('fakeAsyncTestZone for prefix');
        expect(() => spec.tick()).toThrowError(/should be running in the fakeAsync zone/);
        expect(() => Spec.assertInZone()).toThrowError(/should be running in the fakeAsync zone/);
      });

      it(
        'tells doTick of each step',
        inZone((spec) => {
          setTimeout(note('timer'), 4);
          spec.tick(10, (ms) => log.push(ms));
          expect([log, spec.getCurrentTickTime()]).toEqual([[4, 'timer', 6], 10]);
        }),
      );

      it(
        'leaves new timers for later when processNewMacroTasksSynchronously is given as undefined',
        inZone((spec) => {
          setTimeout(() => setTimeout(note('nested')));
          spec.tick(0, null, { processNewMacroTasksSynchronously: undefined });
          expect(log).toEqual([]);
          spec.tick(0, null, {});
          expect(log).toEqual(['nested']);
        }),
      );

      it(
        'adds the elapsed time to the base time',
        inZone((spec) => {
          spec.tick(10);
          spec.setFakeBaseSystemTime(1000);
          expect([spec.getFakeSystemTime(), Date.now()]).toEqual([1010, 1010]);
          expect(spec.getRealSystemTime()).toBeGreaterThan(1e12);
        }),
      );

      it(
        'ticks to the nth timer, if there is one',
        inZone((spec) => {
          for (const ms of [10, 20, 20, 30]) setTimeout(note(ms), ms);
          spec.tickToNext(5);
          spec.tickToNext(2);
          expect(log).toEqual([10, 20, 20]);
        }),
      );

      it(
        'flushes intervals too, or only what is pending',
        inZone((spec) => {
          setInterval(note('interval'), 10);
          expect(spec.flush(20, true)).toBe(10);
          setTimeout(() => setTimeout(note('nested')), 25);
          expect(spec.flushOnlyPendingTimers()).toBe(25);
          expect(log).toEqual(['interval', 'interval', 'interval']);
        }),
      );

      it(
        'counts and removes timers',
        inZone((spec) => {
          setTimeout(note('timeout'));
          setInterval(note('interval'), 1);
          queueMicrotask(noop);
          expect(spec.getTimerCount()).toBe(3);
          spec.removeAllTimers();
          spec.tick(10);
          expect([log, spec.getTimerCount()]).toEqual([[], 0]);
        }),
      );

      it(
        'takes macrotasks that it is told of',
        inZone(
          (spec) => {
            const schedule = (source, ...args) =>
              Zone.current.scheduleMacroTask(source, (arg) => log.push(arg), { args }, noop, noop);
            schedule('once');
            const repeating = schedule('repeating', 'again', 10);
            spec.tick(25);
            Zone.current.cancelTask(repeating);
            spec.tick(25);
            expect(log).toEqual(['given', 'again', 'again']);
            expect(spec.findMacroTaskOption(repeating).isPeriodic).toBeTrue();
          },
          false,
          [
            { source: 'once', callbackArgs: ['given'] },
            { source: 'repeating', isPeriodic: true },
          ],
        ),
      );

      it('reads the FakeAsyncTestMacroTask global', () => {
        const key = Zone.__symbol__('FakeAsyncTestMacroTask');
        globalThis[key] = [{ source: 'toBlob' }];
        try {
          api.fakeAsync(
            () => void Zone.current.scheduleMacroTask('toBlob', note('ran'), {}, noop),
          )();
        } finally {
          delete globalThis[key];
        }
        expect(log).toEqual(['ran']);
      });

      it(
        'can count frames as timeouts',
        inZone((spec) => {
          Zone.current.scheduleMacroTask('requestAnimationFrame', noop, { args: [] }, noop);
          expect([spec.pendingTimers.length, spec.flush()]).toEqual([1, 16]);
        }, true),
      );

      it(
        'lists pending timers live',
        inZone((spec) => {
          const { pendingTimers } = spec;
          const ids = [setTimeout(noop, 9), setTimeout(noop, 1)];
          expect(pendingTimers).toEqual(ids);
          spec.tick(1);
          expect(pendingTimers).toEqual([ids[0]]);
          [...pendingTimers].forEach((id) => clearTimeout(id));
          expect(spec.getTimerCount()).toBe(0);
        }),
      );

      const emptiers = {
        assigning: (spec, list) => (spec[list] = []),
        'setting length': (spec, list) => (spec[list].length = 0),
        splicing: (spec, list) => spec[list].splice(0),
        popping: (spec, list) => spec[list].pop(),
      };
      for (const [way, empty] of Object.entries(emptiers)) {
        it(
          `forgives leaks after ${way}, and still fires them once`,
          strictly((spec) => {
            setTimeout(note('timeout'), 5);
            setInterval(note('interval'), 5);
            empty(spec, 'pendingTimers');
            empty(spec, 'pendingPeriodicTimers');
            spec.tick(20);
            expect(log).toEqual(['timeout', 'interval']);
            setTimeout(noop, 5);
            empty(spec, 'pendingTimers');
          }),
        );
      }

      it('keeps Date patched while it is locked', () => {
        const RealDate = Date;
        const spec = new Spec();
        for (const [lock, unlock] of [
          [() => spec.lockDatePatch(), () => spec.unlockDatePatch()],
          [Spec.patchDate, Spec.resetDate],
        ]) {
          lock();
          expect(Date === RealDate).toBeFalse();
          unlock();
          expect(Date === RealDate).toBeTrue();
        }
      });

      it('ticks by itself in automatic mode', async () => {
        const spec = new Spec();
        await new Promise((resolve) =>
          Zone.current.fork(spec).run(() => {
            setTimeout(() => resolve(spec.setTickMode('manual')), 60_000);
            setTimeout(note('too late'), 70_000);
            spec.setTickMode('automatic');
          }),
        );
        await realSleep(10);
        expect([spec.getCurrentTickTime(), log]).toEqual([60_000, []]);
      });

      it(
        'takes the loose times that passing specs rely on',
        inZone((spec) => {
          setTimeout(note('zero'));
          setTimeout(note('five'), 5);
          setTimeout(note('late'), 5000);
          spec.tick('5');
          expect(log).toEqual(['zero', 'five']);
          expect(() => spec.tick(-1)).not.toThrow();
          spec.tick(NaN);
          expect(log).toEqual(['zero', 'five', 'late']);
        }),
      );

      it(
        'throws a rejection as "Uncaught (in promise)"',
        inZone((spec) => {
          const error = new Error('boom');
          Promise.reject(error);
          const thrown = thrownBy(() => spec.flushMicrotasks());
          expect(thrown.message).toMatch(/^Uncaught \(in promise\): Error: boom/);
          expect(thrown.rejection).toBe(error);
        }),
      );
    });
  }
});
