import { fakeAsync, tick } from '@angular/core/testing';

describe('jasmine.clock(), installed in a hook,', () => {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  it('acts on the clock of fakeAsync', fakeAsync(() => {
    const fired = jasmine.createSpy('fired');
    jasmine.clock().mockDate(new Date(1000));
    setTimeout(fired, 100);
    jasmine.clock().tick(60);
    tick(40);
    expect(fired).toHaveBeenCalled();
    expect(Date.now()).toBe(1100);
  }));

  it('is itself in a plain spec', () => {
    const fired = jasmine.createSpy('fired');
    setTimeout(fired, 100);
    jasmine.clock().tick(100);
    expect(fired).toHaveBeenCalled();
  });
});
