// @flag fakeAsyncDisablePatchingClock
// @on jasmine
import { fakeAsync, flush } from '@angular/core/testing';

describe('With fakeAsyncDisablePatchingClock,', () => {
  // @fails /Mock clock is not installed/
  it("jasmine.clock().tick stays Jasmine's own", fakeAsync(() => {
    jasmine.clock().tick(10);
  }));

  // @passes
  it('fakeAsync keeps its clock', fakeAsync(() => {
    setTimeout(() => {}, 10);
    expect(flush()).toBe(10);
  }));
});
