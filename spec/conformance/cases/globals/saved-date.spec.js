// A spy that saves a fake Date as the original puts it back for the rest of the run.
// @alone
import { fakeAsync, tick } from '@angular/core/testing';
import { stub, watch } from '../support/runner.js';

describe('A spy on Date itself', () => {
  // @passes
  it('sees a date being made', fakeAsync(() => {
    const calls = watch(globalThis, 'Date');
    new Date(0);
    expect(calls()).toBe(1);
  }));

  // @passes
  it('leaves the next spec a date that moves with its clock', fakeAsync(() => {
    const start = Date.now();
    tick(50);
    expect(Date.now() - start).toBe(50);
  }));

  describe('leaves a later spy on Date.now', () => {
    beforeEach(() => stub(Date, 'now', () => 1000));

    // @passes
    it('to work in fakeAsync', fakeAsync(() => {
      expect(Date.now()).toBe(1000);
    }));

    // @passes
    it('to work in a plain spec', () => {
      expect(Date.now()).toBe(1000);
    });
  });
});
