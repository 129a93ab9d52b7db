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

  it("lists a proxy's tasks in an array that can be set aside", () => {
    const proxy = new StockProxyZoneSpec();
    const schedule = () => Zone.root.fork(proxy).run(() => queueMicrotask(noop));
    const resume = internals.suspendTaskList(proxy);
    schedule();
    resume();
    schedule();
    expect(proxy.tasks.length).toBe(1);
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
