import { interval, map } from 'rxjs';
import { discardPendingTasks, fakeAsync, pendingTasks } from 'zone-fake-async';
import { parseStack } from '../../src/reports/parse-stack.ts';
import { noop, thrownBy } from '../support/helpers.js';

describe('the place of a timer', () => {
  const placeOf = (start) =>
    fakeAsync(() => {
      start();
      const [{ createdAt }] = pendingTasks();
      discardPendingTasks();
      return createdAt;
    })();
  const inThisFile = (name) => `^(\\w+\\.)?${name} \\(.*places\\.spec\\.js:\\d+:\\d+\\)$`;

  const subscriberThrough = (operators) =>
    function subscriber() {
      interval(5)
        .pipe(...Array.from({ length: operators }, () => map(String)))
        .subscribe();
    };

  it('is whoever subscribed, through a long pipe', () => {
    expect(placeOf(subscriberThrough(12))).toMatch(inThisFile('subscriber'));
  });

  it('is found through a longer pipe if the stack limit is raised', () => {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = Infinity;
    const place = placeOf(subscriberThrough(19));
    Error.stackTraceLimit = limit;
    expect(place).toMatch(inThisFile('subscriber'));
  });

  it('is the caller, if the engine erases a function that ends in a tail call', () => {
    // The body of a class is strict code, which is where WebKit does so.
    class Toast {
      hideLater() {
        return setTimeout(noop, 5);
      }
      show() {
        this.hideLater();
      }
    }
    const erases = !!globalThis.navigator?.vendor?.startsWith('Apple');
    expect(placeOf(() => new Toast().show())).toMatch(inThisFile(erases ? 'show' : 'hideLater'));
  });

  it('is not the hook of a zone that the task passes through', () => {
    const zone = {
      name: 'watching',
      onScheduleTask(delegate, _current, target, task) {
        delegate.scheduleTask(target, task);
        return task;
      },
    };
    function setter() {
      setTimeout(noop, 5);
    }
    expect(placeOf(() => Zone.current.fork(zone).run(setter))).toMatch(inThisFile('setter'));
  });

  it('has no name if the function has none', () => {
    expect(placeOf(() => void setTimeout(noop, 5))).toMatch(/^\S*places\.spec\.js:\d+:\d+$/);
  });

  it("is the only place on a report: Jasmine would print an engine's own too", () => {
    const error = thrownBy(fakeAsync(() => void setTimeout(noop, 5), { flush: false }));
    for (const { fileName, sourceURL, lineNumber, line } of [error, error.cause]) {
      expect(fileName ?? sourceURL ?? lineNumber ?? line).toBeUndefined();
    }
  });
});

describe('a frame', () => {
  let support;
  beforeEach(() => {
    support = globalThis.sourceMapSupport;
    globalThis.sourceMapSupport = undefined;
  });
  afterEach(() => (globalThis.sourceMapSupport = support));

  const FILE = 'http://localhost:9876/node_modules/@scope/a.js?1:2:3';
  const cases = [
    [`    at async Poller.start (${FILE})`, 'Poller.start', FILE],
    [`    at async ${FILE}`, '', FILE],
    ['    at f (C:\\Programs (x86)\\a.js:2:3)', 'f', 'C:/Programs (x86)/a.js:2:3'],
    ['    at /app/(shop)/a.js:2:3', '', '/app/(shop)/a.js:2:3'],
    [`outer/Poller.prototype.start@${FILE}`, 'Poller.start', FILE],
    [`setTimeout handler*poll@${FILE}`, 'poll', FILE],
    [`outer/inner/<@${FILE}`, '', FILE],
    [`module code@${FILE}`, '', FILE],
    [`@${FILE}`, '', FILE],
  ];
  for (const [line, name, location] of cases) {
    it(`is read from "${line.trim()}"`, () => {
      expect(parseStack(line)).toEqual([{ name, location }]);
    });
  }

  it('is left out if it lies in no file', () => {
    for (const stack of [undefined, 'Error', '    at Array.map (<anonymous>)', 'map@[native code]'])
      expect(parseStack(stack)).toEqual([]);
  });
});
