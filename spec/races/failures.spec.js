import { fakeAsync, flush, flushAsync, realAsync, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { causesOf, failureOf, noop, thrownBy, throwing } from '../support/helpers.js';

const BUG = new Error('The wrong answer came last.');

/** A spec that fails if its first latency ends last. It notes each order in `orders`. */
function racing(orders = [], { maxMs = 100, names = 'abc', before = noop } = {}) {
  return fakeAsync(() => {
    let order = '';
    before();
    for (const name of names) latency(maxMs, name).then(() => (order += name));
    flush();
    orders.push(order);
    if (order.length > 1 && order.endsWith('a')) throw new Error(BUG.message);
  });
}

const replayStringIn = (error) => /replay: '(.*)'/.exec(causesOf(error).at(-1).message)[1];

describe('a failure under explore', () => {
  it("stops the search, and is the spec's own error with the order as its cause", () => {
    const orders = [];
    const error = thrownBy(explore(racing(orders)));
    expect(orders).toEqual(['abc', 'bac', 'cab', 'acb', 'bca']);
    expect(error.message).toBe(BUG.message);
    expect(error.cause.message.split('\n')).toEqual([
      'Run 5 of explore() failed, with its events in this order:',
      '     0 ms  start  latency "a", up to 100 ms',
      '     0 ms  start  latency "b", up to 100 ms',
      '     0 ms  start  latency "c", up to 100 ms',
      '    99 ms  end    latency "b", after 99 ms',
      '    99 ms  end    latency "c", after 99 ms',
      '   100 ms  end    latency "a", after 100 ms',
      jasmine.stringMatching(/^To run this order alone, pass { replay: '2=99,3=99\/\w{4}' } to /),
      'If it passes alone, an earlier run has left state behind.',
    ]);
  });

  it('rejects for an async body, and leaves no clock open', async () => {
    const own = new Error('own');
    const spec = fakeAsync(async () => {
      const first = await Promise.race([1, 2].map((n) => latency(10).then(() => n)));
      if (first === 2) throw own;
    });
    expect(await failureOf(explore(spec))).toBe(own);
    expect(own.cause.message).toContain('9 ms  end    latency 2, after 9 ms');
    expect(fakeAsync(flush)).not.toThrow();
  });

  it('is found in a callback that runs in the ending, and names the timers and places', () => {
    const spec = fakeAsync(function closesDialog() {
      let isClosed = false;
      setTimeout(() => (isClosed = true), 200);
      latency(300).then(() => isClosed || throwing(new Error('too early'))());
    });
    expect(spec).not.toThrow();
    const error = thrownBy(explore(spec));
    expect(error.message).toBe('too early');
    expect(error.cause.stack).toContain('closesDialog');

    const late = fakeAsync(function setsTimer() {
      latency(300);
      setTimeout(throwing(new Error('late')), 200);
    });
    expect(thrownBy(explore(late)).cause.message).toMatch(/run +setTimeout 200 ms +setsTimer/);
  });

  it('keeps the cause that the error had, and reports a thrown string', () => {
    const failing = (thrown) => explore(fakeAsync(() => (latency(1), throwing(thrown)())));
    const error = thrownBy(failing(new Error('outer', { cause: new Error('inner') })));
    expect(causesOf(error).map(({ message }) => message.slice(0, 5))).toEqual(['inner', 'Run 1']);
    expect(thrownBy(failing('text')).message).toBe('text');
  });

  it('has no report if it comes before any latency', () => {
    expect(thrownBy(explore(fakeAsync(throwing(new Error('plain'))))).cause).toBeUndefined();
  });
});

describe('the option replay', () => {
  let replay;
  beforeAll(() => (replay = replayStringIn(thrownBy(explore(racing())))));

  it('runs the failing order alone', () => {
    const orders = [];
    const error = thrownBy(explore(racing(orders), { replay }));
    expect(orders).toEqual(['bca']);
    expect([error.message, replayStringIn(error)]).toEqual([BUG.message, replay]);
  });

  it('passes once the bug is cured', () => {
    const cured = jasmine.createSpy().and.callFake(() => [1, 2, 3].map(() => latency(100)));
    explore(fakeAsync(cured), { replay })();
    expect(cured).toHaveBeenCalledTimes(1);
  });

  it('has a string for the first run', () => {
    const spec = racing([], { names: 'ba' });
    const slowest = replayStringIn(thrownBy(explore(spec)));
    expect(explore(spec, { replay: slowest })).toThrowError(BUG.message);
  });

  const CHANGES = {
    'has fewer latencies': { names: 'a' },
    'has a lower bound': { maxMs: 50 },
    'has a new timer in between': { names: 'xyz', before: () => setTimeout(noop, 20) },
  };
  for (const [name, change] of Object.entries(CHANGES)) {
    it(`is refused if the spec ${name}`, () => {
      const error = thrownBy(explore(racing([], change), { replay }));
      expect(error.message).toBe(`The replay string '${replay}' no longer fits the spec.`);
      expect(error.cause.message).toContain('Remove the option "replay"');
    });
  }

  it('is refused if it is malformed', () => {
    for (const bad of ['', 'x', '2=99', '0=1/abcd', '2=-1/abcd', '2=/abcd', `${replay} `, 7]) {
      expect(() => explore(racing(), { replay: bad })).toThrowError(
        TypeError,
        /^The option "replay" of explore\(\) must be copied from the report of a failure/,
      );
    }
  });
});

describe('a spec that behaves differently on the same choices', () => {
  const SPECS = {
    'starts more latencies each time': (run) => {
      for (let count = 0; count <= run; count++) latency(10);
    },
    'starts its latencies once only': (run) => run === 1 && [latency(10), latency(10)],
    'sets a timer every other time': (run) => {
      latency(10);
      latency(10);
      if (run % 2 === 0) setTimeout(noop, 50);
    },
    'picks another delay each time': (run) => {
      latency(10);
      setTimeout(noop, 5 + run / 10);
    },
    'sets a timer in an answer once only': (run) => {
      latency(10).then(() => run === 1 && setTimeout(noop, 5));
      setTimeout(noop, 12);
    },
  };
  for (const [name, start] of Object.entries(SPECS)) {
    it(`gets an error if it ${name}`, () => {
      let runs = 0;
      const error = thrownBy(explore(fakeAsync(() => (start(++runs), flush()))));
      expect(error.message).toBe(
        'The spec behaved differently on the same choices, so explore() cannot go on.',
      );
      expect(error.cause.message).toContain("The runner's beforeEach runs once for all the orders");
    });
  }

  it('is not one that sets something up once, or numbers its labels', () => {
    let runs = 0;
    explore(
      fakeAsync(() => {
        if (++runs === 1) setTimeout(noop);
        tick();
        for (const name of 'abc') latency(10, `${name} of run ${runs}`);
      }),
    )();
    expect(runs).toBe(6);
  });
});

describe('bad input to the races entry', () => {
  it('is a bound that is negative or not finite', fakeAsync(() => {
    for (const bound of [-1, Infinity, NaN, '5', undefined]) {
      expect(() => latency(bound)).toThrowError(
        TypeError,
        /^The maxMs of latency\(\) must be a finite number, 0 or more, but it is /,
      );
    }
  }));

  it('is a label that is no string', fakeAsync(() => {
    expect(() => latency(1, 2)).toThrowError(
      'The label of latency() must be a string, but it is 2.',
    );
  }));

  it('is a latency outside a spec, or on real time', async () => {
    const message = /^latency\(\) needs the clock of a spec\. Call it inside fakeAsync\(\)/;
    expect(() => latency(1)).toThrowError(message);
    expect((await failureOf(fakeAsync(() => realAsync(() => latency(1))))).message).toMatch(
      message,
    );
  });

  it('is a function that is no fakeAsync spec', () => {
    const message = /^explore\(\) needs a function that fakeAsync\(\) made/;
    expect(() => explore(noop)).toThrowError(TypeError, message);
    expect(explore(Object.assign(() => {}, { isFakeAsync: true }))).toThrowError(message);
    expect(() => explore()).toThrowError(/^The spec of explore\(\) must be a function/);
  });

  it('is explore inside explore', async () => {
    const message = /^explore\(\) cannot be used inside explore\(\)\. Remove the inner one/;
    const inner = explore(fakeAsync(noop));
    expect(() => explore(inner)).toThrowError(message);
    expect(explore(fakeAsync(() => inner()))).toThrowError(message);
    const later = explore(fakeAsync(() => flushAsync().then(() => inner())));
    expect((await failureOf(later)).message).toMatch(message);
  });

  it('is explore inside fakeAsync', () => {
    expect(fakeAsync(() => explore(racing())())).toThrowError(/calls can not be nested/);
  });

  it('is an unknown option, or a maxRuns that is no count', () => {
    expect(() => explore(racing(), { runs: 5 })).toThrowError(/has no option "runs"/);
    for (const maxRuns of [0, -1, 1.5, NaN, '5']) {
      expect(() => explore(racing(), { maxRuns })).toThrowError(/a whole number above 0/);
    }
  });
});
