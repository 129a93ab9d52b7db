import { fakeAsync, tick } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

describe('A body with native await', () => {
  // @fails /after the await/
  it('fails when it throws after an await', fakeAsync(async () => {
    await Promise.resolve();
    raise('after the await');
  }));

  // @fails /awaited rejection/
  it('fails when what it awaits is rejected', fakeAsync(async () => {
    await null;
    await sleep(5).then(() => raise('awaited rejection'));
  }));

  // @fails /actual-value/
  it('fails on an expectation after a sleep', fakeAsync(async () => {
    await null;
    await sleep(5);
    expect('actual-value').toBe('other');
  }));

  // @passes
  it('may tick before its first await', fakeAsync(async () => {
    const nap = sleep(1000).then(() => 'rested');
    tick(1000);
    expect(await nap).toBe('rested');
  }));
});

// The first await takes the body off zone.js's clock, so the timer is set after it.
describe('A body that polls with no delay', () => {
  async function flagAfter(ms) {
    await null;
    const flag = { raised: false };
    setTimeout(() => (flag.raised = true), ms);
    return flag;
  }

  // @passes
  // @zone 0.15 0.16
  it('sees a timer that was set at its start', fakeAsync(async () => {
    let done = false;
    setTimeout(() => (done = true), 5);
    while (!done) await sleep(0);
    expect(done).toBe(true);
  }));

  // @passes
  it('sees a timer that was set after an await', fakeAsync(async () => {
    const flag = await flagAfter(5);
    while (!flag.raised) await sleep(0);
    expect(flag.raised).toBe(true);
  }));

  // @passes
  // @on node
  it('sees a timer between immediates', fakeAsync(async () => {
    const flag = await flagAfter(5);
    while (!flag.raised) await new Promise((resolve) => setImmediate(resolve));
    expect(flag.raised).toBe(true);
  }));

  // @passes
  it('sees a timer from an interval of 0 ms', fakeAsync(async () => {
    const flag = await flagAfter(5);
    await new Promise((resolve) => {
      const id = setInterval(() => flag.raised && resolve(clearInterval(id)), 0);
    });
    expect(flag.raised).toBe(true);
  }));

  // @passes
  it('sees the date move', fakeAsync(async () => {
    await null;
    const deadline = Date.now() + 10;
    while (Date.now() < deadline) await sleep(0);
    expect(Date.now()).toBeGreaterThanOrEqual(deadline);
  }));
});

// @on node
describe("Node's async context", () => {
  function newStorage() {
    const { AsyncLocalStorage } = process.getBuiltinModule('node:async_hooks');
    return new AsyncLocalStorage();
  }

  /** What `schedule` finds in the storage when it calls back. */
  function storeSeenBy(schedule, store, storage = newStorage()) {
    return storage.run(store, () => new Promise((ok) => schedule(() => ok(storage.getStore()))));
  }

  // @passes
  it('reaches a timeout', fakeAsync(async () => {
    await null;
    expect(await storeSeenBy((f) => setTimeout(f, 5), 'request')).toBe('request');
  }));

  // @passes
  it('reaches an immediate', fakeAsync(async () => {
    await null;
    expect(await storeSeenBy((f) => setImmediate(f), 'request')).toBe('request');
  }));

  // @passes
  it('reaches the second firing of an interval', fakeAsync(async () => {
    await null;
    const second = (f) => {
      let count = 0;
      const id = setInterval(() => ++count === 2 && f(clearInterval(id)), 2);
    };
    expect(await storeSeenBy(second, 'request')).toBe('request');
  }));

  // @passes
  it('stays apart for two requests at once', fakeAsync(async () => {
    await null;
    const storage = newStorage();
    const slow = storeSeenBy((f) => setTimeout(f, 10), 'slow', storage);
    const fast = storeSeenBy((f) => setTimeout(f, 5), 'fast', storage);
    expect([await slow, await fast]).toEqual(['slow', 'fast']);
  }));
});
