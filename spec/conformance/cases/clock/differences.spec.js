import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('Where zone.js and real timers disagree,', () => {
  // @fails /waiting/
  // @differs "`setTimeout(f, '50')`" passes
  it('a delay that is a string counts as a number', fakeAsync(() => {
    let state = 'waiting';
    tick(10);
    setTimeout(() => (state = 'done'), '50');
    tick(50);
    const afterFifty = state;
    flush();
    expect(afterFifty).toBe('done');
  }));

  // @fails /turned back/
  // @differs "A `tick` inside a timer" passes
  it('a tick inside a timer does not turn the clock back', fakeAsync(() => {
    const start = Date.now();
    setTimeout(() => tick(100), 10);
    tick(10);
    if (Date.now() - start < 110) raise('turned back');
  }));

  // @fails /stood still/
  // @differs "Other sources of time" passes
  it('performance.now moves with the clock', fakeAsync(() => {
    const start = performance.now();
    tick(3_600_000);
    if (performance.now() - start < 3_000_000) raise('stood still');
  }));
});

// @zone 0.15 0.16
describe('Where zone.js ends a body at its first native await,', () => {
  // @passes
  // @differs "A timer that is pending at a native `await`" fails /waiting/
  it('a timeout has run after an await of nothing', fakeAsync(async () => {
    let state = 'waiting';
    setTimeout(() => (state = 'done'), 100);
    await Promise.resolve();
    expect(state).toBe('done');
  }));
});
