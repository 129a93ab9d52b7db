import { fakeAsync, tick } from 'zone-fake-async';
import { causesOf, failureOf, noop, sleep, throwing, thrownBy } from '../support/helpers.js';

describe('fakeAsync.wrap', () => {
  let log;
  beforeEach(() => (log = []));

  /** Two levels of hooks and a body, which log their names and then do what `extras` say. */
  function twoLevels(extras = {}) {
    const step = (name) =>
      function () {
        log.push(name);
        return extras[name]?.call(this);
      };
    return fakeAsync
      .wrap({ beforeEach: step('outer before'), afterEach: step('outer after') })
      .wrap({ beforeEach: step('inner before'), afterEach: step('inner after') })(step('body'));
  }
  const ORDER = ['outer before', 'inner before', 'body', 'inner after', 'outer after'];
  const everywhere = (action) => Object.fromEntries(ORDER.map((name) => [name, action]));

  it('runs the hooks from the outside in and out again, and then the ending', () => {
    twoLevels({ body: () => void setTimeout(() => log.push('ending'), 5) })();
    expect(log).toEqual([...ORDER, 'ending']);
  });

  it('shares one clock and one this', () => {
    const self = { times: [] };
    twoLevels(
      everywhere(function () {
        tick(10);
        this.times.push(Date.now());
      }),
    ).call(self);
    expect(self.times.map((time) => time - self.times[0])).toEqual([0, 10, 20, 30, 40]);
  });

  it('waits for async hooks', async () => {
    await twoLevels(everywhere(async () => log.push(await sleep(60_000, 'waited'))))();
    expect(log).toEqual(ORDER.flatMap((name) => [name, 'waited']));
  });

  it('lets afterEach clean up before the leak check', () => {
    let id;
    const cleaning = fakeAsync.wrap({ flush: false, afterEach: () => clearInterval(id) });
    expect(cleaning(() => void (id = setInterval(noop, 5)))).not.toThrow();
  });

  it('runs the afterEach of each level that was entered, whatever threw', () => {
    const expected = {
      'outer before': ['outer before', 'outer after'],
      'inner before': ['outer before', 'inner before', 'inner after', 'outer after'],
      body: ORDER,
      'inner after': ORDER,
    };
    for (const [name, order] of Object.entries(expected)) {
      log = [];
      expect(twoLevels({ [name]: throwing(new Error(name)) })).toThrowError(name);
      expect(log).toEqual(order);
    }
  });

  it('throws the first error, with later ones after its own causes', async () => {
    const [root, inner, outer] = ['root', 'inner', 'outer'].map((name) => new Error(name));
    const first = new Error('first', { cause: root });
    const spec = twoLevels({
      body: throwing(first),
      'inner after': () => Promise.reject(inner),
      'outer after': throwing(outer),
    });
    expect(await failureOf(spec)).toBe(first);
    expect(causesOf(first)).toEqual([root, inner, outer]);
  });

  it('keeps later errors whatever was thrown', () => {
    const messages = (first, later) => {
      const thrown = thrownBy(twoLevels({ body: throwing(first), 'inner after': throwing(later) }));
      return [thrown, ...causesOf(thrown)].map((link) => link.message ?? link);
    };
    const same = new Error('same');
    expect(messages('text', { code: 7 })).toEqual(['text', '{"code":7}']);
    expect(messages(Object.freeze(new Error('frozen')), new Error('b'))).toEqual(['frozen', 'b']);
    expect(messages(new Error('a', { cause: 42 }), new Error('b'))).toEqual(['a', 'b', 42]);
    expect(messages(same, same)).toEqual(['same']);
    expect(messages(same, new Error('wraps', { cause: same }))).toEqual(['same', 'wraps']);
  });

  it('leaves the fakeAsync that it wraps as it was', () => {
    fakeAsync.wrap({ beforeEach: () => log.push('hook') });
    fakeAsync(noop)();
    expect(log).toEqual([]);
  });
});
