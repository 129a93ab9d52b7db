// With no zone.js before us, the runner's own check of rejections would stay on.
// @ownZone
import { fakeAsync, tick, waitForAsync } from '@angular/core/testing';

// Elsewhere zone.js tells the runner's own listener, which fails the spec.
// @on jest-jsdom
describe('A plain spec that drops a rejection', () => {
  beforeEach(waitForAsync(() => {}));

  // @passes
  it('has it logged', () => {
    expect(Promise.reject(new Error('only logged'))).toBeDefined();
  });

  // @passes
  it('does not fail the next spec', () => {
    expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined();
  });
});

describe('A rejection that is dropped just before a clock starts', () => {
  // @fails /just before the clock/
  it('is thrown by the first verb', () => {
    Promise.reject(new Error('just before the clock'));
    fakeAsync(() => tick())();
  });
});
