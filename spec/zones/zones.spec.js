import {
  AsyncTestZoneSpec,
  LongStackTraceZoneSpec,
  ProxyZoneSpec,
  TaskTrackingZoneSpec,
} from 'zone-fake-async/zones';
import { failureOf, inV8, noop, sleep, throwing } from '../support/helpers.js';

describe('ProxyZoneSpec', () => {
  let proxy, zone;
  beforeEach(() => (zone = Zone.root.fork((proxy = new ProxyZoneSpec()))));

  it('is found from inside its zone only', () => {
    expect(
      zone.run(() => [
        ProxyZoneSpec.get(),
        ProxyZoneSpec.assertPresent(),
        ProxyZoneSpec.isLoaded(),
      ]),
    ).toEqual([proxy, proxy, true]);
    expect(Zone.root.run(ProxyZoneSpec.isLoaded)).toBeFalse();
    expect(() => Zone.root.run(ProxyZoneSpec.assertPresent)).toThrowError(/running in 'ProxyZone'/);
  });

  it('gives zones forked earlier the hooks and properties of its delegate, until it is reset', () => {
    const child = zone.fork({ name: 'child' });
    const delegate = { name: 'delegate', properties: { key: 1 }, onInvoke: () => 'intercepted' };
    proxy.setDelegate(delegate);
    expect([proxy.getDelegate(), child.get('key'), child.run(noop)]).toEqual([
      delegate,
      1,
      'intercepted',
    ]);
    proxy.resetDelegate();
    expect([proxy.getDelegate(), child.get('key'), child.run(noop)]).toEqual([
      null,
      undefined,
      undefined,
    ]);
  });

  it('tells a new delegate of tasks that are pending already', () => {
    const id = zone.run(() => setTimeout(noop, 1000));
    const onHasTask = jasmine.createSpy('onHasTask');
    proxy.setDelegate({ name: 'late', onHasTask });
    zone.run(noop);
    expect(onHasTask.calls.argsFor(0)[3].macroTask).toBeTrue();
    clearTimeout(id);
  });

  it('asserts that no task is pending', async () => {
    const id = zone.run(() => setInterval(noop, 1));
    await zone.run(() => sleep(3));
    expect(() => proxy.assertNoPendingTasks()).toThrowError(/still pending: 1 x setInterval\./);
    clearInterval(id);
    expect(() => proxy.assertNoPendingTasks()).not.toThrow();
  });
});

describe('AsyncTestZoneSpec', () => {
  it('is stable once its tasks, and those of zones below it, have run', async () => {
    const spec = new AsyncTestZoneSpec();
    const state = () => [
      spec.hasPendingMicrotasks(),
      spec.hasPendingMacrotasks(),
      spec.hasPendingAsyncTasks(),
    ];
    await spec.whenStable();
    let done = false;
    const below = Zone.root.fork(spec).fork({ name: 'below' });
    below.run(() =>
      Promise.resolve()
        .then(() => sleep(3))
        .then(() => (done = true)),
    );
    expect(state()).toEqual([true, false, true]);
    await spec.whenStable();
    expect([done, state()]).toEqual([true, [false, false, false]]);
  });

  it('rejects whenStable with what a task throws', async () => {
    const spec = new AsyncTestZoneSpec();
    Zone.root.fork(spec).run(() => setTimeout(throwing(new Error('boom'))));
    expect((await failureOf(() => spec.whenStable())).message).toBe('boom');
  });
});

describe('TaskTrackingZoneSpec', () => {
  it('lists pending tasks by type and by source, and forgets them on clear', async () => {
    const spec = new TaskTrackingZoneSpec();
    const id = Zone.root.fork(spec).run(() => {
      queueMicrotask(noop);
      Zone.current.scheduleEventTask('click', noop, undefined, noop, noop);
      return setTimeout(noop, 10_000);
    });
    expect([spec.microTasks, spec.macroTasks, spec.eventTasks].map(({ length }) => length)).toEqual(
      [1, 1, 1],
    );
    expect(spec.getTasksBySource('setTimeout')).toEqual(spec.getTasksByType('macroTask'));
    await sleep(1);
    expect(spec.microTasks).toEqual([]);
    spec.clear();
    expect([...spec.macroTasks, ...spec.eventTasks]).toEqual([]);
    expect(() => spec.getTasksByType('timer')).toThrowError(/Unknown task type "timer"/);
    clearTimeout(id);
  });
});

describe('LongStackTraceZoneSpec', () => {
  const message = inV8 ? 'boom' : '';
  let limit;
  beforeEach(() => ([limit, Error.stackTraceLimit] = [Error.stackTraceLimit, 30]));
  afterEach(() => (Error.stackTraceLimit = limit));

  it('gives a thrown error the stacks of the tasks that led to it', async () => {
    const spec = new LongStackTraceZoneSpec();
    const error = await new Promise((resolve) => {
      const catching = Zone.root.fork({
        name: 'catching',
        onHandleError: (...args) => resolve(args[3]),
      });
      catching.fork(spec).run(function firstCause() {
        setTimeout(function secondCause() {
          setTimeout(() => throwing(new Error('boom'))());
        });
      });
    });
    expect(spec.getLongStackTrace(error)).toMatch(`${message}[^]*secondCause[^]*firstCause`);
  });

  it('gives the long stack of a rejection', async () => {
    const spec = new LongStackTraceZoneSpec();
    const error = await failureOf(() =>
      Zone.root.fork(spec).run(function firstCause() {
        return new Promise((_resolve, reject) => setTimeout(() => reject(new Error('boom'))));
      }),
    );
    expect(spec.getLongStackTrace(error)).toMatch(`${message}[^]*firstCause`);
  });
});
