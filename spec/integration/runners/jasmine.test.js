// What zone.js's Jasmine patch gave users, which must hold with that patch and without it.
import '@angular/compiler';
import { fakeAsync, flush, tick } from '@angular/core/testing';

describe('jasmine.clock() inside fakeAsync', () => {
  it('acts on the same clock', fakeAsync(() => {
    const fired = jasmine.createSpy('fired');
    jasmine.clock().mockDate(new Date(1000));
    setTimeout(fired, 100);
    jasmine.clock().tick(60);
    tick(40);
    expect([fired.calls.count(), Date.now()]).toEqual([1, 1100]);
  }));
});

describe('a listener that an earlier spec left behind', () => {
  let listener;

  it('is added', () => {
    listener = Zone.current.wrap(() => setTimeout(() => {}, 5), 'listener');
  });

  it('sets no timer on a later clock', fakeAsync(() => {
    listener();
    expect(flush()).toBe(0);
  }));
});

it("zone.js's patch leaves the mark that the setup looks for", () => {
  expect('__zone_patch__' in jasmine).toBe(Boolean(process.env.PATCHED));
});

describe('a timer in the body of a describe', () => {
  const outcome = new Promise((resolve) => {
    try {
      setTimeout(resolve, 0, 'fired');
    } catch {
      Zone.root.run(resolve, undefined, ['refused']);
    }
  });

  it("is refused by zone.js's patch, and is otherwise real", async () => {
    expect(await outcome).toBe(process.env.PATCHED ? 'refused' : 'fired');
  });
});

describe('an unedited spec', () => {
  it('may redefine the properties of a spy object', () => {
    const service = jasmine.createSpyObj('service', { load: 1 }, { size: 2 });
    expect([service.load(), service.size]).toEqual([1, 2]);
    Object.defineProperty(service, 'size', { value: 3 });
    expect(service.size).toBe(3);
  });

  it('may pass what zone.js let through', fakeAsync(
    () => {
      const log = [];
      setTimeout(() => setTimeout(() => log.push('nested')));
      tick(null, true);
      expect(log).toEqual(['nested']);
      tick(-1);
    },
    { flsuh: false, flush: 1 },
  ));

  it('may match on the wrapper of a rejection', fakeAsync(() => {
    Promise.resolve().then(() => Promise.reject(new Error('boom')));
    expect(() => tick()).toThrowError(/^Uncaught \(in promise\): Error: boom/);
  }));
});
