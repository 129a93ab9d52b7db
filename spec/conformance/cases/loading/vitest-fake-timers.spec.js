// @prelude vitest-fake-timers.cjs
// @on vitest
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe("With Vitest's fake timers on before zone.js loads,", () => {
  // @passes
  it('an interval and the date move together', fakeAsync(() => {
    const start = Date.now();
    const times = [];
    const id = setInterval(() => times.push(Date.now() - start), 10);
    tick(20);
    clearInterval(id);
    expect(times).toEqual([10, 20]);
  }));

  // @fails /dropped/
  it('a rejection fails the spec', fakeAsync(() => {
    Promise.resolve().then(() => raise('dropped'));
  }));

  // @passes
  it('an async body ends, with nothing left from that spec', fakeAsync(async () => {
    const elapsed = flush();
    expect(await elapsed).toBe(0);
  }));
});
