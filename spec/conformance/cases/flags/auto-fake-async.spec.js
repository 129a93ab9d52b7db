// @flag fakeAsyncAutoFakeAsyncWhenClockPatched
// @on jasmine
import { tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('With fakeAsyncAutoFakeAsyncWhenClockPatched,', () => {
  describe("a plain spec under Jasmine's clock", () => {
    beforeEach(() => void jasmine.clock().install());
    afterEach(() => jasmine.clock().uninstall());

    // @passes
    it('is in fakeAsync', () => {
      const log = [];
      Promise.resolve().then(() => log.push('promise'));
      setTimeout(() => log.push('timeout'), 10);
      jasmine.clock().tick(10);
      expect(log).toEqual(['promise', 'timeout']);
    });

    // @passes
    it("may use Angular's tick", () => {
      const start = Date.now();
      tick(10);
      expect(Date.now() - start).toBe(10);
    });

    // @fails /left for the ending/
    it('has the ending of fakeAsync', () => {
      setTimeout(() => raise('left for the ending'), 10);
    });
  });

  // @fails /should be running in the fakeAsync zone/
  it('a plain spec after the clock is removed is not in fakeAsync', () => {
    tick(10);
  });
});
