// @flag fakeAsyncPatchLock
// @on jasmine
import { flush } from '@angular/core/testing';

describe("With fakeAsyncPatchLock, a plain spec under Jasmine's clock", () => {
  beforeEach(() => void jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  // @passes
  it('is in fakeAsync', () => {
    setTimeout(() => {}, 10);
    expect(flush()).toBe(10);
  });

  // @fails /dropped/
  it('fails on a rejection', () => {
    Promise.reject(new Error('dropped'));
  });
});
