import { fakeAsync, flush, flushMicrotasks, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('A fakeAsync hook and its spec', () => {
  const seen = {};

  beforeEach(fakeAsync(() => {
    seen.zone = Zone.current;
    seen.proxy = Zone.current.get('ProxyZoneSpec');
    seen.child = Zone.current.fork({ name: 'child' });
    seen.later = Zone.current.wrap((callback) => setTimeout(callback, 10), 'later');
  }));

  // @passes
  it('are in one zone', fakeAsync(() => {
    expect(Zone.current === seen.zone).toBe(true);
  }));

  // @passes
  it('are in one zone when the spec is plain', () => {
    expect(Zone.current === seen.zone).toBe(true);
  });

  // @passes
  it('have one proxy, and the same descendants', fakeAsync(() => {
    expect(Zone.current.get('ProxyZoneSpec') === seen.proxy).toBe(true);
    expect(seen.child.parent === Zone.current).toBe(true);
  }));

  // @passes
  it("put a wrapped callback's timers on the spec's clock", fakeAsync(() => {
    let ran = false;
    seen.later(() => (ran = true));
    tick(10);
    expect(ran).toBe(true);
  }));
});

describe('A plain hook and a fakeAsync spec', () => {
  const seen = {};

  beforeEach(() => {
    seen.zone = Zone.current;
    seen.log = [];
    seen.promise = new Promise((resolve) => (seen.resolve = resolve));
    seen.promise.then(() => seen.log.push('then'));
  });

  // @passes
  it('are in one zone', fakeAsync(() => {
    expect(Zone.current === seen.zone).toBe(true);
  }));

  // @passes
  it("share the clock for the hook's callbacks", fakeAsync(() => {
    seen.resolve();
    flushMicrotasks();
    expect(seen.log).toEqual(['then']);
  }));
});

describe('A hook that throws in a timer', () => {
  beforeEach(fakeAsync(() => {
    setTimeout(() => raise('from the hook'), 5);
    tick(5);
  }));

  // @fails /from the hook/
  it('fails its spec', fakeAsync(() => {
    expect(flush()).toBe(0);
  }));
});

describe('An afterEach that drops a rejection', () => {
  afterEach(fakeAsync(() => {
    Promise.reject(new Error('from the last hook'));
  }));

  // @fails /from the last hook/
  it('fails its spec', fakeAsync(() => {
    expect(flush()).toBe(0);
  }));
});

describe('fakeAsync inside fakeAsync', () => {
  // @fails /calls can not be nested/
  it('is refused', fakeAsync(() => {
    fakeAsync(() => {})();
  }));

  // @fails /calls can not be nested/
  it('is refused in a timer', fakeAsync(() => {
    setTimeout(fakeAsync(() => {}));
    tick();
  }));

  // @fails /calls can not be nested/
  it('is refused in a child zone', fakeAsync(() => {
    Zone.current.fork({ name: 'child' }).run(fakeAsync(() => {}));
  }));
});
