import { fakeAsync, flush, realAsync, tick } from 'zone-fake-async';
import { failureOf, inV8, noop, throwing } from '../support/helpers.js';

const strict = fakeAsync.wrap({ flush: false, now: 0 });

/** Skips a spec of a source that WebKit lacks. Chromium has them all, so there it always runs. */
const needs = (name) => inV8 || name in globalThis || pending(`This browser has no ${name}.`);

describe('in a browser,', () => {
  let log;
  beforeEach(() => (log = []));
  const note = (entry) => () => log.push(entry);

  it(
    'a frame comes after 16 ms with the virtual timestamp, and is no leak',
    strict(() => {
      const start = performance.now();
      requestAnimationFrame((time) => log.push(time - start, performance.now() - start));
      cancelAnimationFrame(requestAnimationFrame(note('cancelled')));
      expect(flush()).toBe(0);
      tick(16);
      expect(log).toEqual([16, 16]);
      requestAnimationFrame(noop);
    }),
  );

  it(
    'an async body waits through frames',
    strict(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      expect(Date.now()).toBe(48);
    }),
  );

  it(
    'an idle callback gets a deadline, and is no leak',
    strict(() => {
      needs('requestIdleCallback');
      const onIdle = (deadline) =>
        log.push([Date.now(), deadline.didTimeout, deadline.timeRemaining()]);
      requestIdleCallback(onIdle, { timeout: 200 });
      requestIdleCallback(onIdle, { timeout: 5 });
      cancelIdleCallback(requestIdleCallback(onIdle));
      requestIdleCallback((deadline) => {
        while (deadline.timeRemaining() > 0);
      });
      tick(200);
      expect(log).toEqual([
        [5, true, 0],
        [16, false, 50],
      ]);
      requestIdleCallback(noop);
    }),
  );

  it(
    'scheduler.postTask runs by delay and then priority, and yield comes first in its priority',
    strict(() => {
      needs('scheduler');
      scheduler.postTask(note('delayed'), { delay: 5, priority: 'user-blocking' });
      scheduler.postTask(note('background'), {
        signal: new TaskController({ priority: 'background' }).signal,
      });
      scheduler.postTask(() => 'visible').then((result) => log.push(result));
      scheduler.yield().then(note('yielded'));
      scheduler.postTask(note('blocking'), { priority: 'user-blocking' });
      tick(5);
      expect(log).toEqual(['blocking', 'yielded', 'visible', 'background', 'delayed']);
      scheduler.postTask(noop, { delay: 5 });
    }),
  );

  it(
    'scheduler.postTask rejects when it is aborted, throws or is given a bad priority',
    strict(async () => {
      needs('scheduler');
      const controller = new AbortController();
      const aborted = scheduler.postTask(note('ran'), { signal: controller.signal });
      controller.abort('stop');
      expect(await failureOf(() => aborted)).toBe('stop');
      expect(await failureOf(() => scheduler.postTask(throwing('boom')))).toBe('boom');
      expect(await failureOf(() => scheduler.postTask(noop, { priority: 'now' }))).toBeInstanceOf(
        TypeError,
      );
      expect(log).toEqual([]);
    }),
  );

  it(
    'Temporal.Now is virtual',
    strict(() => {
      tick(86_400_000);
      const { Now } = globalThis.Temporal ?? pending('This browser has no Temporal.');
      expect(Now.instant().epochMilliseconds).toBe(86_400_000);
      expect(Now.zonedDateTimeISO().epochMilliseconds).toBe(86_400_000);
      const plain = [
        Now.plainDateTimeISO('UTC'),
        Now.plainDateISO('UTC'),
        Now.plainTimeISO('+01:00'),
      ];
      expect(plain.map(String)).toEqual(['1970-01-02T00:00:00', '1970-01-02', '01:00:00']);
    }),
  );

  const request = (url) =>
    new Promise((resolve) => {
      const xhr = Object.assign(new XMLHttpRequest(), { onload: () => resolve(xhr.status) });
      xhr.open('GET', url);
      xhr.send();
    });

  it('an XHR is refused with its URL', async () => {
    expect((await failureOf(fakeAsync(() => request('/api/users')))).message).toBe(
      'Cannot make XHRs from within a fake async test. Request URL: /api/users',
    );
  });

  it(
    'realAsync makes requests',
    strict(async () => {
      const statuses = realAsync(async () => [
        (await fetch(location.href)).status,
        await request(location.href),
      ]);
      expect([await statuses, Date.now()]).toEqual([[200, 200], 0]);
    }),
  );

  it('nativeAwait is refused, and the error points to async bodies', () => {
    expect(fakeAsync(noop, { nativeAwait: true })).toThrowError(/Node only. Write an async body/);
  });
});
