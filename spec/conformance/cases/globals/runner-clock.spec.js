// A runner's clock saves the globals that it finds, and puts them back for the rest of the run.
// Jasmine's installs only over the timers that Jasmine found when it loaded.
// @early
import { fakeAsync, tick, waitForAsync } from '@angular/core/testing';
import { raise } from '../support/helpers.js';
import { runnerClock, stub } from '../support/runner.js';

function expectClock() {
  const start = Date.now();
  let elapsed;
  setTimeout(() => (elapsed = Date.now() - start), 50);
  tick(50);
  expect(elapsed).toBe(50);
}

describe("The runner's clock, installed in a spec and removed after it,", () => {
  describe('at first', () => {
    afterEach(() => runnerClock.uninstall());

    // @passes
    it('does not fail that spec', fakeAsync(() => {
      runnerClock.install();
      expect(new Date(0).getTime()).toBe(0);
    }));
  });

  // @passes
  it('leaves the next spec its clock', fakeAsync(() => {
    expectClock();
  }));

  // @fails /on real time/
  it('leaves waitForAsync real timers', waitForAsync(() => {
    setTimeout(() => raise('on real time'), 10);
  }));

  describe('leaves a later spy on Date.now', () => {
    beforeEach(() => stub(Date, 'now', () => 1000));

    // @passes
    it('to work in fakeAsync', fakeAsync(() => {
      expect(Date.now()).toBe(1000);
    }));
  });
});

// Vitest's clock deletes the globals that zone.js has put back.
// @on jasmine jest
describe("The runner's clock, installed and removed by plain hooks,", () => {
  beforeEach(() => runnerClock.install());
  afterEach(() => runnerClock.uninstall());

  // @passes
  it('gives way to fakeAsync', fakeAsync(() => {
    expectClock();
  }));

  // @fails /under both clocks/
  it('does not hide an error in a timer', fakeAsync(() => {
    setTimeout(() => raise('under both clocks'), 10);
    tick(10);
  }));
});
