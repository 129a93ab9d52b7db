import timers, { clearTimeout as clearImported, setTimeout as setImported } from 'node:timers';
import * as promises from 'node:timers/promises';
import { promisify } from 'node:util';
import { fakeAsync, flush, flushMicrotasks, pendingTasks, tick } from 'zone-fake-async';
import { failureOf, noop } from '../support/helpers.js';

const strict = fakeAsync.wrap({ flush: false, now: 0 });

describe('in Node,', () => {
  let log;
  beforeEach(() => (log = []));
  const note = (name) => () => log.push(`${name}@${Date.now()}`);

  it(
    'microtasks of every kind run first in, first out',
    strict(() => {
      Promise.resolve().then(() => log.push('promise'));
      process.nextTick((...args) => log.push(args), 1, 2);
      queueMicrotask(() => log.push('microtask'));
      flushMicrotasks();
      expect(log).toEqual(['promise', [1, 2], 'microtask']);
    }),
  );

  it('handles have every public member of the real ones', () => {
    const members = (handle) =>
      Reflect.ownKeys(Object.getPrototypeOf(handle)).filter(
        (key) => !/inspect|nodejs\.(?!dispose)/.test(String(key)),
      );
    for (const [set, clear] of [
      [setTimeout, clearTimeout],
      [setImmediate, clearImmediate],
    ]) {
      const real = set(noop);
      clear(real);
      const virtual = fakeAsync(() => set(noop))();
      expect(members(real).filter((key) => !(key in virtual))).toEqual([]);
    }
  });

  it(
    'a timeout still fires when it is unref’d, with its handle as this',
    strict(() => {
      const handle = setTimeout(function () {
        log.push(this === handle);
      }, 10);
      expect([
        handle.hasRef(),
        handle.unref() === handle,
        handle.hasRef(),
        handle.ref().hasRef(),
      ]).toEqual([true, true, false, true]);
      handle.unref();
      tick(10);
      expect(log).toEqual([true]);
    }),
  );

  it(
    'refresh restarts a timer: pending, fired or running, but not cleared',
    strict(() => {
      const handle = setTimeout(note('a'), 10);
      tick(5);
      handle.refresh();
      tick(20);
      handle.refresh();
      tick(10);
      clearTimeout(handle.refresh());
      handle.refresh();
      const looping = setTimeout(() => note('b')() < 4 && looping.refresh(), 1);
      tick(50);
      expect(log).toEqual(['a@15', 'a@35', 'b@36', 'b@37']);
    }),
  );

  it(
    'close, dispose and clearImmediate cancel',
    strict(() => {
      setTimeout(note('closed')).close();
      setInterval(note('disposed'))[Symbol.dispose]();
      setImmediate(note('disposed'))[Symbol.dispose]();
      clearImmediate(setImmediate(note('cleared')));
      const immediate = setImmediate((arg) => log.push(arg), 'kept');
      flush();
      expect([log, immediate.hasRef()]).toEqual([['kept'], false]);
    }),
  );

  it(
    'node:timers is virtual, however it was imported',
    strict(() => {
      setImported((arg) => log.push(arg), 10, 'argument').unref();
      clearImported(setTimeout(note('cleared'), 5));
      clearTimeout(timers.setInterval(note('cleared'), 5));
      timers.clearTimeout(+timers.setTimeout(note('cleared'), 5));
      timers.setImmediate(note('immediate'));
      expect([flush(), log]).toEqual([10, ['immediate@0', 'argument']]);
    }),
  );

  it(
    'node:timers/promises and promisify are virtual, and no leak',
    strict(async () => {
      expect(await promises.setTimeout(1000, 'a')).toBe('a');
      expect(await promises.setImmediate('b')).toBe('b');
      expect(await promisify(setTimeout)(1000, 'c')).toBe('c');
      expect(await promisify(setImmediate)('d')).toBe('d');
      await promises.scheduler.wait(1000);
      await promises.scheduler.yield();
      expect(Date.now()).toBe(3000);
      promises.setTimeout(5);
    }),
  );

  it('their signals and bad options fail as the real ones do', async () => {
    const failures = async () => {
      const outcomes = [
        () => promises.setTimeout(5000, 1, { signal: AbortSignal.timeout(2) }),
        () => promises.setImmediate(1, { signal: AbortSignal.abort('why') }),
        () => promises.scheduler.wait(1, { signal: AbortSignal.abort('why') }),
        () => promises.setInterval(5000, 1, { signal: AbortSignal.timeout(2) }).next(),
        () => promises.setTimeout(1, 1, { signal: 'no' }),
        () => promises.setTimeout(1, 1, null),
      ];
      const errors = [];
      for (const outcome of outcomes) errors.push(await failureOf(outcome));
      return errors.map(({ name, code, cause }) => [name, code, cause?.name ?? cause]);
    };
    expect(await strict(failures)()).toEqual(await failures());
  });

  it(
    'the promise form of setInterval keeps missed firings, and stops with its loop',
    strict(async () => {
      for await (const value of promises.setInterval(10, 'beat')) {
        if (log.push(`${value}@${Date.now()}`) === 4) break;
        if (log.length === 1) tick(25);
      }
      expect([log, pendingTasks()]).toEqual([['beat@10', 'beat@35', 'beat@35', 'beat@40'], []]);
    }),
  );

  it('those modules are real outside a spec', async () => {
    const start = performance.now();
    await promises.setTimeout(6);
    await new Promise((resolve) => setImported(resolve, 6));
    expect(performance.now() - start).toBeGreaterThan(5);
  });

  it('hrtime and uptime move with the clock, and are restored', () => {
    const functions = () => [process.hrtime, process.hrtime.bigint, process.uptime];
    const before = functions();
    const realStart = process.hrtime.bigint();
    strict(() => {
      const [pair, nanoseconds, uptime] = functions().map((read) => read());
      tick(2000);
      expect(process.uptime() - uptime).toBe(2);
      tick(0.5);
      expect(process.hrtime(pair)).toEqual([2, 500_000]);
      expect(process.hrtime.bigint() - nanoseconds).toBe(2_000_500_000n);
      expect(nanoseconds >= realStart).toBeTrue();
      expect(() => process.hrtime(5)).toThrowError(TypeError);
    })();
    expect(functions().map((fn, index) => fn === before[index])).toEqual([true, true, true]);
  });
});
