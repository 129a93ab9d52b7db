// @on browser
import { fakeAsync, flush, tick } from '@angular/core/testing';

const TWENTY_DAYS = 20 * 24 * 3_600_000;

describe('Background work that renews itself', () => {
  let state;

  /** On zone.js the work is real, and would go on for the rest of the run. */
  function keepCalling(schedule) {
    const own = state;
    const again = () => void (own.stopped || schedule(again));
    again();
  }

  beforeEach(() => {
    state = { stopped: false, fired: false };
  });

  afterEach(() => {
    state.stopped = true;
  });

  // @passes
  it('lets a tick end, when it posts tasks', fakeAsync(() => {
    keepCalling((f) => scheduler.postTask(f));
    setTimeout(() => (state.fired = true), 10);
    tick(10);
    expect(state.fired).toBe(true);
  }));

  // @passes
  it('lets a flush end, when it posts tasks of low priority', fakeAsync(() => {
    keepCalling((f) => scheduler.postTask(f, { priority: 'background' }));
    setTimeout(() => {}, 500);
    expect(flush()).toBe(500);
  }));

  // @passes
  it('lets a long tick end, when it posts tasks with a delay', fakeAsync(() => {
    keepCalling((f) => scheduler.postTask(f, { delay: 1 }));
    setTimeout(() => (state.fired = true), TWENTY_DAYS);
    tick(TWENTY_DAYS);
    expect(state.fired).toBe(true);
  }));

  // @passes
  // @zone 0.15 0.16
  it('lets the ending reach a distant timeout, when it asks for idle time', () => {
    fakeAsync(() => {
      keepCalling((f) => requestIdleCallback(f));
      setTimeout(() => (state.fired = true), TWENTY_DAYS);
    })();
    expect(state.fired).toBe(true);
  });
});
