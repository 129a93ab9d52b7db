import { interval, map, take } from 'rxjs';
import { fakeAsync, tick } from 'zone-fake-async';
import { LongStackTraceZoneSpec } from 'zone-fake-async/zones';
import { failureOf, noop, throwing } from '../support/helpers.js';

describe("a long stack, under V8's default limit of 10 frames,", () => {
  let limit;
  beforeEach(() => ([limit, Error.stackTraceLimit] = [Error.stackTraceLimit, 10]));
  afterEach(() => (Error.stackTraceLimit = limit));

  /** The first error that is thrown in a task that `start` leads to. */
  const errorAfter = (start) =>
    new Promise((resolve) => {
      Zone.current
        .fork({ name: 'catching', onHandleError: (...args) => resolve(args[3]) })
        .fork(new LongStackTraceZoneSpec())
        .run(start);
    });

  /** For each task that led to the error, latest first, the frames that scheduled it. */
  const tasksIn = (stack) =>
    stack
      .split(/\n.*__Elapsed.*/)
      .slice(1)
      .map((frames) => frames.trim().split('\n'));
  const settersIn = (stack) => tasksIn(stack).map(([top]) => /^at (?:\S*\.)?(\w+) /.exec(top)?.[1]);

  function setsSecond() {
    setTimeout(throwing(new Error('boom')));
  }
  function setsFirst() {
    setTimeout(setsSecond);
  }

  it('starts each task with the function that set it, and holds no machinery', async () => {
    const { stack } = await errorAfter(setsFirst);
    expect(settersIn(stack)).toEqual(['setsSecond', 'setsFirst']);
    const frames = tasksIn(stack).flat();
    expect(frames.filter((frame) => !frame.includes('long-stack.spec.js'))).toEqual([]);
  });

  it('does so once the engine has optimised the code that raises the limit', async () => {
    const zone = Zone.root.fork(new LongStackTraceZoneSpec());
    for (let count = 0; count < 2000; count++) zone.run(() => clearTimeout(setTimeout(noop)));
    Error.stackTraceLimit = 10;
    expect(settersIn((await errorAfter(setsFirst)).stack)).toEqual(['setsSecond', 'setsFirst']);
  });

  it('does so on the virtual clock', fakeAsync(async () => {
    const error = errorAfter(setsFirst);
    tick();
    expect(settersIn((await error).stack)).toEqual(['setsSecond', 'setsFirst']);
  }));

  it('names who subscribed to an RxJS timer', async () => {
    const { stack } = await errorAfter(function subscriber() {
      interval(1).pipe(map(String), take(1)).subscribe(setsSecond);
    });
    expect(settersIn(stack)).toEqual(['setsSecond', 'subscriber']);
  });

  it('names who added a listener, and who queued a microtask', async () => {
    const { stack } = await errorAfter(function listens() {
      const onEvent = function queues() {
        Zone.current.scheduleMicroTask('queued', throwing(new Error('boom')));
      };
      Zone.current.scheduleEventTask('event', onEvent, undefined, noop, noop).invoke();
    });
    expect(settersIn(stack)).toEqual(['queues', 'listens']);
  });

  it('names who set the timer that rejected a promise', async () => {
    const spec = new LongStackTraceZoneSpec();
    function rejectsLater(_resolve, reject) {
      setTimeout(() => reject(new Error('boom')));
    }
    const error = await failureOf(() => Zone.root.fork(spec).run(() => new Promise(rejectsLater)));
    expect(settersIn(spec.getLongStackTrace(error))).toEqual(['rejectsLater']);
  });

  it('leaves the limit alone, as other zones see it too', () => {
    const seen = [];
    const onScheduleTask = (delegate, _current, target, task) => {
      seen.push(Error.stackTraceLimit);
      return delegate.scheduleTask(target, task);
    };
    const zone = Zone.root.fork({ name: 'outer', onScheduleTask });
    zone.fork(new LongStackTraceZoneSpec()).run(() => clearTimeout(setTimeout(noop)));
    expect([...seen, Error.stackTraceLimit]).toEqual([10, 10]);
  });

  it('is off with a limit of 0', async () => {
    Error.stackTraceLimit = 0;
    expect((await errorAfter(setsFirst)).longStack).toBeUndefined();
  });

  it('is on where the engine has no limit, as in an older Firefox', async () => {
    const error = new Error('boom');
    Error.stackTraceLimit = undefined;
    await errorAfter(function setter() {
      setTimeout(throwing(error));
    });
    expect(settersIn(error.stack)).toEqual(['setter']);
  });
});
