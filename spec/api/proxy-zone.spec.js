import {
  fakeAsync,
  flush,
  pendingTasks,
  realAsync,
  waitForAsync,
  withProxyZone,
} from 'zone-fake-async';
import { failureOf, noop, sleep, throwing } from '../support/helpers.js';

describe('withProxyZone', () => {
  let earlier;
  beforeEach(withProxyZone(() => (earlier = Zone.current.fork({ name: 'like NgZone' }))));

  it(
    'puts a zone forked in a hook on the clock',
    withProxyZone(
      fakeAsync(() => {
        earlier.run(() => setTimeout(noop, 50));
        expect(flush()).toBe(50);
      }),
    ),
  );

  it(
    'does so for an async body, but not inside realAsync',
    withProxyZone(
      fakeAsync(
        async () => {
          await null;
          await earlier.run(() => sleep(3_600_000));
          await realAsync(() => earlier.run(() => sleep(1)));
          expect([Date.now(), pendingTasks()]).toEqual([3_600_000, []]);
        },
        { now: 0 },
      ),
    ),
  );

  it(
    'lets a zone forked in one spec follow the clock of the next',
    withProxyZone(() => {
      const forked = fakeAsync(() => Zone.current.fork({ name: 'made in a hook' }))();
      expect(
        fakeAsync(() =>
          flush(
            20,
            forked.run(() => setTimeout(noop, 7)),
          ),
        )(),
      ).toBe(7);
    }),
  );

  it('passes this, the arguments and the result through', () => {
    const wrapped = withProxyZone(function (a) {
      return [this.name, a];
    });
    expect(wrapped.call({ name: 'self' }, 1)).toEqual(['self', 1]);
  });
});

describe('waitForAsync', () => {
  it('waits for real timers and promises', async () => {
    let done = false;
    await waitForAsync(() => void setTimeout(() => sleep(2).then(() => (done = true)), 2))();
    expect(done).toBeTrue();
  });

  it('waits for a body with native await', async () => {
    const log = [];
    await waitForAsync(async (name) => log.push(await sleep(2, name), await sleep(5, 'b')))('a');
    expect(log).toEqual(['a', 'b']);
  });

  it('fails with what the body, a timer or its promise throws', async () => {
    const error = new Error('boom');
    const bodies = [
      throwing(error),
      () => void setTimeout(throwing(error)),
      async () => throwing(error)(await sleep(1)),
    ];
    for (const body of bodies) expect(await failureOf(waitForAsync(body))).toBe(error);
  });

  it('refuses what is no function', () => {
    expect(() => waitForAsync(1)).toThrowError(TypeError, /must be a function/);
  });
});
