// The timers below stay pending for the whole run.
// @alone
import { waitForAsync } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

const timers = [setInterval(() => {}, 60_000), setTimeout(() => {}, 60_000)];

describe('With timers pending from module level, waitForAsync', () => {
  afterAll(() => timers.forEach((id) => clearTimeout(id)));

  // @fails /actual-value/
  it('waits for an expectation in a timeout', waitForAsync(() => {
    setTimeout(() => expect('actual-value').toBe('other'), 100);
  }));

  // @fails /after two sleeps/
  it('waits for a chain of promises', waitForAsync(() => {
    sleep(20)
      .then(() => sleep(20))
      .then(() => raise('after two sleeps'));
  }));

  // @fails /in a child zone/
  it('waits for a timeout in a child zone', waitForAsync(() => {
    Zone.current.fork({ name: 'child' }).run(() => setTimeout(() => raise('in a child zone'), 50));
  }));

  // @passes
  it('does not wait for those timers', waitForAsync(() => {
    sleep(5).then(() => expect(timers.length).toBe(2));
  }));

  describe('in a hook', () => {
    let state = 'loading';

    beforeEach(waitForAsync(() => {
      setTimeout(() => (state = 'loaded'), 50);
    }));

    // @passes
    it('holds the spec back', () => {
      expect(state).toBe('loaded');
    });
  });
});
