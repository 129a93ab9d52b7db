import { debounceTime, Subject } from 'rxjs';
import { fakeAsync, flush, flushAsync, inBackground, tick, tickAsync } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { compiledDown, inNode, sleep } from '../support/helpers.js';

/** The order of each run. `body` gets `note`, which makes a callback that notes an event. */
async function ordersOf(body, { on = fakeAsync, ...options } = {}) {
  const orders = [];
  const note = (event) => () => void orders.at(-1).push(event);
  const spec = on(() => {
    orders.push([]);
    return body(note);
  });
  await explore(spec, options)();
  return orders.map((order) => order.join(''));
}

const concurrent = (names) => (note) => {
  for (const name of names) latency(100).then(note(name));
  flush();
};

describe('latency', () => {
  it('takes its maximum outside explore', fakeAsync(() => {
    const ended = jasmine.createSpy();
    latency(500).then(ended);
    tick(499);
    expect(ended).not.toHaveBeenCalled();
    tick(1);
    expect(ended).toHaveBeenCalledOnceWith(undefined);
  }));

  it('is a leak under flush: false', () => {
    expect(fakeAsync(() => void latency(5), { flush: false })).toThrowError(
      '1 timer(s) still in the queue.',
    );
  });

  it('is background work inside inBackground', fakeAsync(() => {
    inBackground(() => latency(500));
    expect(flush()).toBe(0);
  }));
});

describe('explore', () => {
  it('gives four concurrent latencies all 24 orders, each once', async () => {
    const orders = await ordersOf(concurrent('abcd'));
    expect(orders).toHaveSize(24);
    expect(new Set(orders)).toHaveSize(24);
  });

  it('starts with the slowest order, and tries those with fewer changes first', async () => {
    expect(await ordersOf(concurrent('abc'))).toEqual(['abc', 'bac', 'cab', 'acb', 'bca', 'cba']);
  });

  it('runs a spec with no latency once', async () => {
    expect(await ordersOf((note) => void setTimeout(note('t'), 5))).toEqual(['t']);
  });

  it('ends latencies between two timers that are 1 ms apart, in either order', async () => {
    const orders = await ordersOf((note) => {
      setTimeout(note('['), 10);
      setTimeout(note(']'), 11);
      concurrent('ab')(note);
    });
    expect(orders).toEqual(jasmine.arrayContaining(['[ab]', '[ba]']));
    expect(orders).toHaveSize(12);
  });

  it('explores a latency that an answer starts', async () => {
    const orders = await ordersOf((note) => {
      latency(10)
        .then(note('a'))
        .then(() => latency(10).then(note('b')));
      setTimeout(note('t'), 15);
      flush();
    });
    expect(orders).toEqual(['atb', 'abt']);
  });

  it('ends a latency early for the sake of a timer that its answer sets', async () => {
    const orders = await ordersOf((note) => {
      latency(500).then(() => setTimeout(note('toast'), 100));
      setTimeout(note('-'), 550);
      flush();
    });
    expect(orders).toEqual(['-toast', 'toast-']);
  });

  it('tries no order that the bounds rule out', async () => {
    const orders = await ordersOf((note) => {
      latency(10).then(() => setTimeout(note('a'), 100));
      latency(10).then(note('b'));
      setTimeout(note('t'), 50);
      flush();
    });
    expect(new Set(orders)).toEqual(new Set(['bta']));
  });

  it('keeps each latency within its bound, and each timer on time', async () => {
    const lengths = { latency: new Set(), timer: new Set() };
    const timed = (kind, wait) => {
      const start = performance.now();
      return wait.then(() => lengths[kind].add(performance.now() - start));
    };
    await ordersOf(() => {
      for (const wait of [latency(8), latency(8)]) {
        timed('latency', wait).then(() => timed('timer', sleep(3)));
      }
      tick(5);
      timed('latency', latency(8));
      flush();
    });
    expect(lengths.timer).toEqual(new Set([3]));
    expect([Math.min(...lengths.latency) >= 0, Math.max(...lengths.latency)]).toEqual([true, 8]);
    expect(lengths.latency.size).toBeGreaterThan(3);
  });

  it('finds every order where delays are fractions that do not add up exactly', async () => {
    const orders = await ordersOf((note) => {
      setTimeout(() => [...'abc'].forEach((name) => latency(0.7).then(note(name))), 0.1);
      tick(0.2);
      setTimeout(note('t'), 0.1);
      flush();
    });
    // Four places for the timer among three latencies, and for those before it, a side of the tick.
    expect(new Set(orders)).toHaveSize(24);
    expect(orders).toHaveSize(6 * (1 + 2 + 3 + 4));
  });

  it('ends a latency before and after the end of a tick', async () => {
    const orders = await ordersOf((note) => {
      latency(100).then(note('a'));
      tick(50);
      note('|')();
    });
    expect(orders).toEqual(['|a', 'a|']);
  });

  it('runs no order twice where the ending lasts until a timer that was cleared', async () => {
    const orders = await ordersOf((note) => {
      const cleared = setTimeout(note('never'), 10);
      latency(10).then(note('a'));
      latency(0).then(() => {
        clearTimeout(cleared);
        note('b')();
        setTimeout(note('t'), 10);
      });
    });
    expect(orders).toEqual(['bat', 'abt']);
  });

  it('follows a tick inside a timer', async () => {
    const orders = await ordersOf((note) => {
      latency(100).then(note('a'));
      setTimeout(() => (note('(')(), tick(10), note(')')()), 10);
      flush();
    });
    expect(orders).toEqual(['()a', 'a()', '(a)']);
  });

  it('passes correct code that reads the time, such as a debounce of answers', async () => {
    const orders = await ordersOf((note) => {
      const answers = new Subject();
      answers.pipe(debounceTime(30)).subscribe(note('!'));
      for (const name of 'ab') latency(100).then(() => answers.next(note(name)()));
      setTimeout(note('t'), 110);
      tick(200);
    });
    expect(orders).toEqual(jasmine.arrayContaining(['abt!', 'a!bt!', 'b!a!t']));
    expect(orders.filter((order) => order.lastIndexOf('!') < order.indexOf('b'))).toEqual([]);
  });

  const ASYNC_BODIES = {
    'async verbs': async (note) => {
      for (const name of 'abc') latency(100).then(note(name));
      await flushAsync();
    },
    'a body that the clock advances for': (note) =>
      Promise.all([...'abc'].map(async (name) => note(name)(await latency(100)))),
    'a body that is compiled down': compiledDown(function* (note) {
      yield Promise.all([...'abc'].map((name) => latency(100).then(note(name))));
    }),
    'the ending of an async body': async (note) => {
      for (const name of 'abc') (async () => note(name)(await latency(100)))();
    },
  };
  for (const [name, body] of Object.entries(ASYNC_BODIES)) {
    it(`gives the same orders to ${name}`, async () => {
      expect(await ordersOf(body)).toEqual(await ordersOf(concurrent('abc')));
    });
  }

  if (inNode) {
    it('gives the same orders under nativeAwait', async () => {
      const on = fakeAsync.wrap({ nativeAwait: true });
      expect(await ordersOf(concurrent('abc'), { on })).toEqual(await ordersOf(concurrent('abc')));
    });
  }

  it('ends a latency before and after the end of an async tick', async () => {
    const orders = await ordersOf(async (note) => {
      latency(100).then(note('a'));
      await tickAsync(50);
      note('|')();
    });
    expect(orders).toEqual(['|a', 'a|']);
  });

  it('runs the hooks of a wrap for each order, and explores their latencies', () => {
    const log = [];
    const withHooks = fakeAsync.wrap({
      beforeEach() {
        log.push('<');
        latency(10).then(() => log.push('hook'));
      },
      afterEach: () => log.push('>'),
    });
    explore(
      withHooks(() => {
        latency(10).then(() => log.push('body'));
        flush();
      }),
    )();
    expect(log.join(' ')).toBe('< hook body > < body hook >');
  });

  it('passes `this`, the arguments and the result through, at once for a synchronous body', () => {
    const calls = [];
    const spec = fakeAsync(function (argument) {
      calls.push([this, argument]);
      concurrent('ab')(() => {});
      return 'result';
    });
    expect(explore(spec).call('self', 1)).toBe('result');
    expect(calls).toEqual([
      ['self', 1],
      ['self', 1],
    ]);
  });

  it('starts afresh at each call, and leaves the next spec alone', () => {
    const times = [];
    const spec = fakeAsync(() => {
      latency(100).then(() => times.push(isOver ? 'late' : 'early'));
      let isOver = false;
      tick(50);
      isOver = true;
    });
    const explored = explore(spec);
    explored();
    explored();
    spec();
    expect(times).toEqual(['late', 'early', 'late', 'early', 'late']);
  });

  describe('with more orders than maxRuns', () => {
    beforeEach(() => spyOn(console, 'warn'));

    it('passes with one warning that says how far it got', async () => {
      expect(await ordersOf(concurrent('abcd'), { maxRuns: 10 })).toHaveSize(10);
      expect(console.warn).toHaveBeenCalledOnceWith(
        'explore() stopped after 10 run(s), and more orders remain. It tried every order with up ' +
          'to 1 change(s) from the slowest one. Raise the option "maxRuns", or give the spec ' +
          'fewer latencies or timers.',
      );
    });

    it('stops at 1,000 by default', async () => {
      expect(new Set(await ordersOf(concurrent('abcdefg')))).toHaveSize(1000);
      expect(console.warn).toHaveBeenCalledTimes(1);
    });

    it('tries the first orders of the whole search, and warns only if one is left', async () => {
      const all = await ordersOf(concurrent('abcd'));
      for (let maxRuns = 1; maxRuns <= 25; maxRuns++) {
        console.warn.calls.reset();
        expect(await ordersOf(concurrent('abcd'), { maxRuns })).toEqual(all.slice(0, maxRuns));
        expect(console.warn).toHaveBeenCalledTimes(maxRuns < 24 ? 1 : 0);
      }
    });
  });
});
