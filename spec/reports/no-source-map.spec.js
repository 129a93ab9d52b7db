import { debounceTime, interval, map, of, share, Subject, switchMap, timer } from 'rxjs';
import { discardPendingTasks, fakeAsync, pendingTasks } from 'zone-fake-async';
import { parseStack } from '../../src/reports/parse-stack.ts';
import { withoutMachinery } from '../../src/reports/stack-frames.ts';
import { inNode, noop } from '../support/helpers.js';

// In a browser, the specs, RxJS and the library are one file.
describe('the place of a timer, with no source map,', () => {
  const { sourceMapSupport } = globalThis;
  let prepareStackTrace;
  beforeEach(() => {
    if (inNode) return;
    ({ prepareStackTrace } = Error);
    globalThis.sourceMapSupport = Error.prepareStackTrace = undefined;
  });
  afterEach(() => {
    if (inNode) return;
    globalThis.sourceMapSupport = sourceMapSupport;
    Error.prepareStackTrace = prepareStackTrace;
  });

  /** The place that it is called from. Its argument sets a timer on the same line. */
  const mark = () => [parseStack(new Error().stack)[1].location];
  const lineOf = (place) => /:(\d+):\d+\)?$/.exec(place)[1];

  const debounced = (subject = new Subject()) => (
    subject.pipe(debounceTime(5)).subscribe(),
    subject
  );
  const switched = () => of(1).pipe(switchMap(() => timer(5)));
  const insideSubscription = (act) => {
    let result;
    of(1).subscribe(() => void (result = act()));
    return result;
  };

  const STARTS = [
    ['whoever subscribed', () => mark(interval(5).subscribe())],
    [
      'whoever subscribed to a pipe',
      () => mark(interval(5).pipe(map(String), share()).subscribe()),
    ],
    ['whoever subscribed to what switches to a timer', () => mark(switched().subscribe())],
    ['whoever gave a debounce its value', () => mark(debounced().next(1))],
    ['a callback that sets it itself', () => insideSubscription(() => mark(setInterval(noop, 5)))],
    [
      'a named callback that subscribes',
      () =>
        insideSubscription(function onValue() {
          return [...mark(interval(5).subscribe())];
        }),
    ],
  ];
  for (const [name, start] of STARTS) {
    it(`is ${name}`, fakeAsync(() => {
      const [expected] = start();
      const [{ createdAt }] = pendingTasks();
      discardPendingTasks();
      expect(lineOf(createdAt)).withContext(createdAt).toBe(lineOf(expected));
    }));
  }

  it("is whoever subscribed, where RxJS's classes have methods that WebKit names", () => {
    const names =
      'CreationSite scheduleMacroTask setInterval requestAsyncId schedule schedule  _trySubscribe  errorContext subscribe start';
    const frames = names.split(' ').map((name, line) => ({ name, location: `all.js:${line}:1` }));
    expect(withoutMachinery(frames).map(({ name }) => name)).toEqual(['start']);
  });
});
