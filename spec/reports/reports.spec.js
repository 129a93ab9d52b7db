import { interval, map, of, repeat, share, switchMap, timer } from 'rxjs';
import { fakeAsync, flush, flushMicrotasks, pendingTasks, tick } from 'zone-fake-async';
import { inV8, noop, startPolling, thrownBy } from '../support/helpers.js';

const failureOf = (body, options) => thrownBy(fakeAsync(body, { flush: false, ...options }));
const linesOf = (text) => text.split('\n');
const thisLine = () => {
  const { stack } = new Error();
  if (inV8) return Number(/reports\.spec\.js:(\d+)/.exec(linesOf(stack)[2])[1]);
  const [, source, line, column] = /@(.*):(\d+):(\d+)$/.exec(linesOf(stack)[1]);
  const position = { source, line: Number(line), column: column - 1 };
  return globalThis.sourceMapSupport.mapSourcePosition(position).line;
};

describe('a report', () => {
  it("gives the kind, the delay, when it is due and the user's line, through RxJS", () => {
    let line;
    class PriceTicker {
      start() {
        line = thisLine() + 1;
        interval(5000).pipe(map(String), share()).subscribe();
      }
    }
    const { message, cause } = failureOf(() => {
      new PriceTicker().start();
      tick(3000);
    });
    const place = `${inV8 ? 'PriceTicker\\.' : ''}start \\(.*reports\\.spec\\.js:${line}:\\d+\\)$`;
    expect(message).toBe('1 periodic timer(s) still in the queue.');
    expect(linesOf(cause.message)).toEqual([
      jasmine.stringMatching(`^setInterval every 5000 ms, next in 2000 ms, set by ${place}`),
      'Stop it before the spec ends, start it inside inBackground(), or call discardPeriodicTasks().',
    ]);
    const frames = linesOf(cause.stack).filter((text) => text.startsWith('    at '));
    expect(frames[0]).toMatch(place);
    expect(frames.filter((frame) => !frame.includes('reports.spec.js'))).toEqual([]);
  });

  it('names who subscribed when RxJS alone set the timer, and not who moved the clock', () => {
    function subscriber() {
      timer(10)
        .pipe(switchMap(() => of(1).pipe(repeat({ delay: 70 }))))
        .subscribe();
    }
    const { cause } = failureOf(() => tick(200, subscriber()));
    expect(cause.message).toMatch(/^setInterval every 70 ms, next in 20 ms, set by subscriber /);
  });

  it('makes one entry of many timers from one place', () => {
    const { cause } = failureOf(() => {
      for (let count = 0; count < 5000; count++) setTimeout(noop, 10);
      setTimeout(noop, 20);
    });
    expect(linesOf(cause.message).slice(0, 2)).toEqual([
      jasmine.stringMatching(/^5000 x setTimeout, the first of 10 ms, due in 10 ms, set by /),
      jasmine.stringMatching(/^setTimeout of 20 ms, due in 20 ms, set by /),
    ]);
  });

  it('fits on a screen', () => {
    const { cause } = failureOf(() => {
      setTimeout(noop, 1);
      setTimeout(noop, 2);
      setTimeout(noop, 3);
      setTimeout(noop, 4);
      setTimeout(noop, 5);
      setTimeout(noop, 6);
      setTimeout(noop, 7);
    });
    expect(linesOf(cause.message)[5]).toBe('...and timers from 2 more place(s).');
  });

  describe('of a leak set late in a long spec', () => {
    const lateLeak = (ms) => setTimeout(noop, ms);
    const repeatedly = () => {
      for (let round = 0; round < 5000; round++) tick(1, void setTimeout(noop, 1));
    };
    const scattered = () => {
      for (let round = 0; round < 5000; round++) setTimeout(noop, round);
    };

    it('shows its place', () => {
      const specs = [
        () => lateLeak(2, repeatedly()),
        () => lateLeak(7, tick(5000, scattered())),
        () => tick(5000, void lateLeak(60_000, scattered())),
      ];
      for (const spec of specs) expect(failureOf(spec).cause.message).toMatch(/set by lateLeak /);
    });

    it('says when the place is a guess, and how to be sure', () => {
      const spec = () => lateLeak(1, repeatedly());
      expect(failureOf(spec).cause.message).toMatch(
        /judging by an earlier timer[^]*stackTraceLimit = Infinity/,
      );
      const limit = Error.stackTraceLimit;
      Error.stackTraceLimit = Infinity;
      const { cause } = failureOf(spec);
      Error.stackTraceLimit = limit;
      expect(cause.message).toMatch(/set by lateLeak /);
    });
  });

  it('of the flush limit names the poller', () => {
    const { cause } = failureOf(() => flush(20, startPolling(10)));
    expect(cause.message).toMatch(
      /^setTimeout of 10 ms, due in 10 ms, set by startPolling [^]*discardPendingTasks/,
    );
  });

  it('leaves Error.stackTraceLimit as it was', () => {
    const limit = Error.stackTraceLimit;
    failureOf(() => setTimeout(noop));
    expect(Error.stackTraceLimit).toBe(limit);
  });
});

describe('the loop guard', () => {
  const options = { loopLimit: 1000 };
  const LOOP = 'Endless loop: 1000 callbacks ran while the clock stood still.';

  const loops = {
    'a zero-delay interval': function culprit() {
      setInterval(noop, 0);
    },
    'a vanishingly short interval': function culprit() {
      setInterval(noop, 1e-9);
    },
    'zero-delay timeouts': function culprit() {
      setTimeout(culprit);
    },
    microtasks: function culprit() {
      queueMicrotask(culprit);
    },
    'promises that call a verb': function culprit() {
      flushMicrotasks();
      Promise.resolve().then(culprit);
    },
  };
  for (const [name, start] of Object.entries(loops)) {
    it(`ends ${name}, and says where`, () => {
      const { message, cause } = failureOf(() => tick(20, start()), options);
      expect(message).toBe(LOOP);
      expect(cause.message).toMatch(/set by \S*culprit\d* /);
    });
  }

  it('ends tick(Infinity) and flush(Infinity) beside a timer that never stops', () => {
    for (const body of [
      () => tick(Infinity, void setInterval(noop, 5)),
      () => flush(Infinity, startPolling(5)),
    ]) {
      const { message, cause } = failureOf(body, options);
      expect(message).toBe('Endless wait: timers are still being set after 1000 have run.');
      expect(cause.message).toMatch(/ 5 ms, .* set by /);
    }
  });

  it('lets through any amount of work that was waiting, or that moves the clock', fakeAsync(() => {
    for (let count = 0; count < 3000; count++) queueMicrotask(noop, setTimeout(noop, 5));
    const id = setInterval(() => queueMicrotask(noop), 1);
    tick(3000);
    clearInterval(id);
    expect(pendingTasks()).toEqual([]);
  }, options));
});
