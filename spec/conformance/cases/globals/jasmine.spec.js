// @on jasmine
import { fakeAsync, tick } from '@angular/core/testing';

describe('jasmine.clock() inside fakeAsync', () => {
  // @passes
  it('ticks the clock of the spec', fakeAsync(() => {
    let ran = false;
    setTimeout(() => (ran = true), 40);
    jasmine.clock().tick(40);
    expect(ran).toBe(true);
  }));

  // @passes
  it('sets the date of the spec', fakeAsync(() => {
    jasmine.clock().mockDate(new Date(5000));
    tick(10);
    expect(Date.now()).toBe(5010);
  }));
});

describe('jasmine.createSpyObj', () => {
  // @passes
  it('makes properties that can be redefined', () => {
    const spy = jasmine.createSpyObj('service', ['load'], { size: 1 });
    Object.defineProperty(spy, 'size', { value: 2 });
    expect(spy.size).toBe(2);
  });
});
