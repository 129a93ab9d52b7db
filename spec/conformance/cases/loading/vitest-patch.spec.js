// @plugin zone.js/plugins/vitest-patch
// @on vitest
import { fakeAsync, flush, waitForAsync } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe("With zone.js's patch for Vitest,", () => {
  let refusal;
  try {
    setTimeout(() => {});
  } catch (error) {
    refusal = error.message;
  }

  // @passes
  it('a timer in the body of a describe is refused', () => {
    expect(refusal).toMatch(/Cannot call setTimeout from within a sync test/);
  });

  // @passes
  it('fakeAsync has its clock', fakeAsync(() => {
    setTimeout(() => {}, 10);
    expect(flush()).toBe(10);
  }));

  // @fails /awaited/
  it('waitForAsync waits', waitForAsync(() => {
    setTimeout(() => raise('awaited'), 20);
  }));
});
