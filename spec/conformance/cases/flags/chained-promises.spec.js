// @flag supportWaitUnResolvedChainedPromise
import { waitForAsync } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

/** Nothing in the spec's zone is pending while this is. */
function resolvedFromOutside() {
  return new Promise((resolve) => Zone.root.run(() => setTimeout(resolve, 50)));
}

describe('With supportWaitUnResolvedChainedPromise, waitForAsync', () => {
  // @fails /in the then/
  it('waits for a then on a promise that is resolved from outside', waitForAsync(() => {
    resolvedFromOutside().then(() => raise('in the then'));
  }));

  // @fails /in the second then/
  it('waits for a chain on such a promise', waitForAsync(() => {
    resolvedFromOutside()
      .then(resolvedFromOutside)
      .then(() => raise('in the second then'));
  }));

  // @passes
  it('does not wait for a promise with no then', waitForAsync(() => {
    expect(new Promise(() => {})).toBeDefined();
  }));

  describe('in a hook', () => {
    let state = 'loading';

    beforeEach(waitForAsync(() => {
      resolvedFromOutside().then(() => (state = 'loaded'));
    }));

    // @passes
    it('holds the spec back', () => {
      expect(state).toBe('loaded');
    });
  });
});
