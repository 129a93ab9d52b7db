// A runner that goes on in the wrong zone would take every later case with it.
// @alone
import { fakeAsync, tick, waitForAsync } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

function expectClock() {
  let ran = false;
  setTimeout(() => (ran = true), 10);
  tick(10);
  expect(ran).toBe(true);
}

// @on jasmine jest
describe('A spec that calls done', () => {
  // @passes
  it('may do so in the root zone', (done) => {
    Zone.root.run(() => setTimeout(done));
  });

  // @passes
  it('from the root leaves the next spec its clock', fakeAsync(() => {
    expectClock();
  }));

  // @passes
  it('may do so in a child of the root', (done) => {
    Zone.root.fork({ name: 'elsewhere' }).run(() => Promise.resolve().then(() => done()));
  });

  // @fails /still awaited/
  it('from elsewhere leaves the next spec its waitForAsync', waitForAsync(() => {
    setTimeout(() => raise('still awaited'), 20);
  }));

  // @fails /from the root/
  it('may hand it an error in the root zone', (done) => {
    Zone.root.run(() => setTimeout(() => done(new Error('from the root'))));
  });
});

describe('A hook that returns a promise of the root zone', () => {
  beforeEach(() => Zone.root.run(() => sleep(1)));

  // @passes
  it('leaves its spec the clock', fakeAsync(() => {
    expectClock();
  }));
});
