import { fakeAsync, flush, tick, waitForAsync } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

const A_YEAR = 365 * 24 * 3_600_000;
const loadedAt = Date.now();
const leftovers = [];

function leaveWork() {
  tick(A_YEAR);
  setTimeout(() => leftovers.push('timeout'), 5);
  setInterval(() => leftovers.push('interval'), 5);
}

function expectFreshClock() {
  expect(Date.now() - loadedAt).toBeLessThan(A_YEAR / 2);
  expect(flush()).toBe(0);
  tick(100);
  expect(leftovers).toEqual([]);
}

describe('A spec that throws with work pending', () => {
  // @fails /gave up/
  it('fails', fakeAsync(() => {
    leaveWork();
    raise('gave up');
  }));

  // @passes
  it('leaves the next spec a fresh clock', fakeAsync(() => {
    expectFreshClock();
  }));
});

describe('A spec whose timer throws with work pending', () => {
  // @fails /gave up/
  it('fails', fakeAsync(() => {
    leaveWork();
    setTimeout(() => raise('gave up'));
    tick();
  }));

  // @passes
  it('leaves a plain spec real time', async () => {
    expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined();
    expect(Date.now() - loadedAt).toBeLessThan(A_YEAR / 2);
    await sleep(10);
    expect(leftovers).toEqual([]);
  });
});

describe('A spec whose zone throws when a timer is cancelled', () => {
  // @fails /gave up/
  it('fails', fakeAsync(() => {
    const zone = Zone.current.fork({ name: 'touchy', onCancelTask: () => raise('no cancelling') });
    zone.run(leaveWork);
    raise('gave up');
  }));

  // @passes
  it('leaves the next spec a fresh clock', fakeAsync(() => {
    expectFreshClock();
  }));
});

describe('A spec whose zone throws when it has no tasks left', () => {
  // @fails /gave up/
  it('fails', fakeAsync(() => {
    const onHasTask = (_parent, _current, _target, { macroTask }) => macroTask || raise('idle');
    Zone.current.fork({ name: 'touchy', onHasTask }).run(leaveWork);
    raise('gave up');
  }));

  // @passes
  it('leaves the next spec a fresh clock', fakeAsync(() => {
    expectFreshClock();
  }));
});

describe('A spec that drops two rejections', () => {
  // @fails /the first/
  it('fails with the first', fakeAsync(() => {
    Promise.reject(new Error('the first'));
    Promise.reject(new Error('the second'));
  }));

  // @passes
  it('leaves neither to the next spec', fakeAsync(() => {
    expectFreshClock();
  }));
});

describe('A waitForAsync spec that fails in a timer', () => {
  // @fails /gave up/
  it('fails', waitForAsync(() => {
    setTimeout(() => raise('gave up'), 1);
  }));

  // @passes
  it('leaves the next spec a fresh clock', fakeAsync(() => {
    expectFreshClock();
  }));
});
