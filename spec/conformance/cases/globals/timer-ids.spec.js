// Clearing every id also clears the runner's own timers.
// @alone
// @on browser jest-jsdom
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('Timer ids', () => {
  // @passes
  it('are small enough to count down from', fakeAsync(() => {
    setTimeout(() => raise('not cleared'), 10);
    let id = setTimeout(() => {});
    while (id--) clearTimeout(id);
    expect(flush()).toBe(0);
  }));

  // @passes
  it('are small enough to count up to, for intervals', fakeAsync(() => {
    let count = 0;
    const last = setInterval(() => count++, 10);
    expect(last).toBeLessThan(100_000);
    for (let id = 1; id <= Math.min(last, 100_000); id++) clearInterval(id);
    tick(50);
    expect(count).toBe(0);
  }));

  // @passes
  it('are small for frames too', fakeAsync(() => {
    const id = requestAnimationFrame(() => {});
    cancelAnimationFrame(id);
    expect(id).toBeLessThan(100_000);
  }));

  // @passes
  it('are positive, and grow', fakeAsync(() => {
    const [first, second] = [setTimeout(() => {}), setTimeout(() => {})];
    flush();
    expect(first).toBeGreaterThan(0);
    expect(second).toBeGreaterThan(first);
  }));
});
