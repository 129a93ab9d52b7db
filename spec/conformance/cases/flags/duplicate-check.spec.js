// In Node, an `import` of zone.js after the setup loads a second build, which the flag refuses.
// @on stock before after instead jest browser
// @flag forceDuplicateZoneCheck
import { fakeAsync, flush, waitForAsync } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('With forceDuplicateZoneCheck,', () => {
  // @passes
  it('fakeAsync has its clock', fakeAsync(() => {
    setTimeout(() => {}, 10);
    expect(flush()).toBe(10);
  }));

  // @fails /awaited/
  it('waitForAsync waits', waitForAsync(() => {
    setTimeout(() => raise('awaited'), 20);
  }));

  // @fails /Already loaded patch: ZoneAwarePromise/
  it('a patch cannot be loaded twice', () => {
    Zone.__load_patch('ZoneAwarePromise', () => {});
  });
});
