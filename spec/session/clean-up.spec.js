import { beginFakeAsync, endFakeAsync, fakeAsync, flush } from 'zone-fake-async';
import { causesOf, noop, throwing, thrownBy } from '../support/helpers.js';

const error = new Error('from a zone hook');

describe('the next spec starts clean', () => {
  const leaveUncancellable = () => {
    Zone.current
      .fork({ name: 'stubborn', onCancelTask: throwing(error) })
      .run(() => setInterval(noop, 5));
    setInterval(noop, 7);
  };

  afterEach(() => {
    expect(Date.now()).toBeGreaterThan(1e12);
    expect(fakeAsync(() => flush(20, setTimeout(noop, 3)))()).toBe(3);
  });

  it('after a zone throws as its timer is cancelled, which fails the spec', () => {
    expect(thrownBy(fakeAsync(leaveUncancellable, { now: 0 }))).toBe(error);
  });

  it('after that happens in a spec that has failed, whose own error comes first', () => {
    const own = new Error('own');
    const thrown = thrownBy(fakeAsync(() => throwing(own)(leaveUncancellable()), { now: 0 }));
    expect([thrown, ...causesOf(thrown)]).toEqual([own, error]);
  });

  it('after that happens in endFakeAsync', () => {
    beginFakeAsync({ now: 0 });
    leaveUncancellable();
    expect(thrownBy(endFakeAsync)).toBe(error);
  });

  it('after a zone refuses to run the body', () => {
    const spec = fakeAsync(noop, { now: 0 });
    let calls = 0;
    const onInvoke = (delegate, _current, target, ...rest) => {
      if (++calls > 1) throw error;
      return delegate.invoke(target, ...rest);
    };
    expect(thrownBy(() => Zone.current.fork({ name: 'refusing', onInvoke }).run(spec))).toBe(error);
  });

  it('after adoptTimers finds no setup', () => {
    expect(fakeAsync(noop, { adoptTimers: true, now: 0 })).toThrowError(
      /adoptTimers.*zone-fake-async\/setup/,
    );
  });
});

describe('a body that asks for done', () => {
  for (const [when, body] of Object.entries({
    'at once': (done) => done(),
    'in a timer': (done) => void setTimeout(() => done(), 5),
  })) {
    it(`and calls it ${when} is told what to do`, () => {
      const { message, cause } = thrownBy(fakeAsync(body));
      expect(message).toMatch(/such as done.*\nRemove it/);
      expect(cause).toBeInstanceOf(TypeError);
    });
  }
});
