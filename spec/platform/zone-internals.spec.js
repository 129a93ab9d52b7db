import 'zone-fake-async';
import * as internals from '../../src/platform/zone-internals.ts';
import { noop } from '../support/helpers.js';
import { StockProxyZoneSpec } from '../support/stock.js';

describe("zone.js's private API", () => {
  it('hands out the frame that Zone.current reads', () => {
    const other = Zone.root.fork({ name: 'other' });
    Zone.root.run(() => {
      internals.currentFrame().zone = other;
      expect(Zone.current).toBe(other);
    });
  });

  it('resumes a native await in the bottom frame', async () => {
    await Zone.root.fork({ name: 'left behind' }).run(async () => {
      await null;
      expect(internals.currentFrame().parent).toBeNull();
    });
  });

  it('queues a microtask that no zone sees', async () => {
    const onScheduleTask = jasmine.createSpy('onScheduleTask');
    await new Promise((resolve) =>
      Zone.root
        .fork({ name: 'watching', onScheduleTask })
        .run(() => internals.nativeMicrotask(resolve)),
    );
    expect(onScheduleTask).not.toHaveBeenCalled();
  });

  it('keeps the originals of what it patches', () => {
    expect((async () => {})()).toBeInstanceOf(internals.NativePromise);
    expect(internals.NativePromise).not.toBe(Promise);
    expect(setTimeout[internals.ORIGINAL_FUNCTION_KEY]).toBe(
      internals.beforeZonePatch(globalThis, 'setTimeout'),
    );
  });

  it('clears a handle through the task that it carries', () => {
    const cancelTask = jasmine.createSpy('cancelTask');
    clearTimeout({
      [internals.HANDLE_TASK_KEY]: { type: 'macroTask', cancelFn: true, zone: { cancelTask } },
    });
    expect(cancelTask).toHaveBeenCalled();
  });

  it('pushes each unhandled rejection on a list, and marks it once it is handled', () => {
    const list = Promise[internals.zoneKey('uncaughtPromiseErrors')];
    spyOn(list, 'push');
    const promise = Promise.reject('reason');
    const [uncaught] = list.push.calls.argsFor(0);
    expect([uncaught.rejection, internals.isStillUnhandled(uncaught)]).toEqual(['reason', true]);
    promise.catch(noop);
    expect(internals.isStillUnhandled(uncaught)).toBeFalse();
  });

  it('keeps a rejection on that list, with its zone, until it reports it', () => {
    const zone = Zone.root.fork({
      name: 'rejecting',
      properties: { ProxyZoneSpec: new StockProxyZoneSpec() },
    });
    zone.get('ProxyZoneSpec').setDelegate({ name: 'any' });
    zone.run(() => Promise.reject('reason'));
    expect(internals.takeUnreported((uncaught) => uncaught.zone === zone)).toEqual([
      jasmine.objectContaining({ rejection: 'reason', throwOriginal: true }),
    ]);
  });

  it('ends the wait of AsyncTestZoneSpec in one method', () => {
    class Watched extends Zone.AsyncTestZoneSpec {}
    const around = jasmine.createSpy('around');
    internals.aroundFinishCheck(Watched.prototype, around);
    Zone.root.fork(new Watched(noop, noop, 'spec')).run(noop);
    expect(around).toHaveBeenCalledTimes(1);
  });

  it("keeps what a real timer returned in its task's data", () => {
    let task;
    const onScheduleTask = (delegate, _current, target, scheduled) =>
      delegate.scheduleTask(target, (task = scheduled));
    const returned = Zone.root
      .fork({ name: 'watching', onScheduleTask })
      .run(() => setTimeout(noop));
    expect(internals.returnedFor(task)).toBe(returned);
  });

  it("lists a proxy's tasks in an array that can be set aside", () => {
    const proxy = new StockProxyZoneSpec();
    const schedule = () => Zone.root.fork(proxy).run(() => queueMicrotask(noop));
    const resume = internals.suspendTaskList(proxy);
    schedule();
    resume();
    schedule();
    expect(proxy.tasks.length).toBe(1);
  });

  it("keeps a proxy's macrotasks where we look for them", () => {
    const proxy = new StockProxyZoneSpec();
    const id = Zone.root.fork(proxy).run(() => (queueMicrotask(noop), setTimeout(noop, 1000)));
    expect(internals.macroTasksOf(proxy).map(({ source }) => source)).toEqual(['setTimeout']);
    clearTimeout(id);
    expect(internals.macroTasksOf(proxy)).toEqual([]);
  });

  it('keeps the zone of each then in a pending promise', async () => {
    let resolve;
    const pending = new Promise((settle) => (resolve = settle));
    const zoneOfThen = () => pending.then(() => Zone.current.name);
    const names = Zone.root
      .fork({ name: 'other' })
      .run(() => internals.withLastThensAtRoot(1, () => [zoneOfThen(), zoneOfThen()]));
    resolve();
    expect(await Promise.all(names)).toEqual(['other', Zone.root.name]);
  });

  it('schedules every kind of task through one method, in the root zone too', () => {
    const spy = spyOn(Object.getPrototypeOf(Zone.root), 'scheduleTask').and.callThrough();
    Zone.root.scheduleMicroTask('micro', noop);
    Zone.root.scheduleMacroTask('macro', noop, {}, noop, noop).invoke();
    Zone.root.scheduleEventTask('event', noop, {}, noop, noop);
    expect(spy.calls.allArgs().map(([task]) => task.source)).toEqual(['micro', 'macro', 'event']);
  });

  it('has the engine of waitForAsync', async () => {
    let ran = false;
    const body = () => setTimeout(() => (ran = true));
    await new Promise((resolve, reject) =>
      Zone.root
        .fork(new StockProxyZoneSpec())
        .run(() => internals.zoneAsyncTest(body, resolve, reject)),
    );
    expect(ran).toBeTrue();
  });
});
