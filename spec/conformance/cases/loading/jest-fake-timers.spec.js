// @jest { "fakeTimers": { "enableGlobally": true } }
// @on jest
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe("With Jest's fake timers on from the start,", () => {
  // @passes
  it('tick runs a timeout', fakeAsync(() => {
    let ran = false;
    setTimeout(() => (ran = true), 10);
    tick(10);
    expect(ran).toBe(true);
  }));

  // @passes
  it('a second spec has its own clock and date', fakeAsync(() => {
    const start = Date.now();
    setTimeout(() => {}, 30);
    expect(flush()).toBe(30);
    expect(Date.now() - start).toBe(30);
  }));

  // @fails /in a timeout/
  it('an error in a timeout fails the spec', fakeAsync(() => {
    setTimeout(() => raise('in a timeout'), 10);
    tick(10);
  }));

  // @passes
  it('an async body ends', fakeAsync(async () => {
    expect(await Promise.resolve('value')).toBe('value');
  }));

  // @fails /after the await/
  it('an async body fails with its own error', fakeAsync(async () => {
    await null;
    raise('after the await');
  }));

  // @passes
  it('a spec after those failures starts clean', fakeAsync(() => {
    expect(flush()).toBe(0);
  }));
});
