import { fakeAsync, flush, flushMicrotasks, tick } from '@angular/core/testing';
import { messageThrownBy, raise } from '../support/helpers.js';

describe('A rejection that nothing handles', () => {
  // @fails /dropped in the body/
  it('fails the spec at flushMicrotasks', fakeAsync(() => {
    Promise.reject(new Error('dropped in the body'));
    flushMicrotasks();
  }));

  // @fails /dropped in a timer/
  it('fails the spec when a timer drops it', fakeAsync(() => {
    setTimeout(() => Promise.reject(new Error('dropped in a timer')), 5);
    tick(5);
  }));

  // @fails /dropped in a chain/
  it('fails the spec at the end of a chain', fakeAsync(() => {
    Promise.resolve()
      .then(() => raise('dropped in a chain'))
      .then(() => {});
    flush();
  }));

  // @fails /just a string/
  it('fails the spec when its reason is no error', fakeAsync(() => {
    Promise.reject('just a string');
  }));

  // @fails /dropped in a child/
  it('fails the spec from a child zone', fakeAsync(() => {
    Zone.current.fork({ name: 'child' }).run(() => {
      Promise.reject(new Error('dropped in a child'));
    });
    flushMicrotasks();
  }));

  // @passes
  it('is thrown by flushMicrotasks, once', fakeAsync(() => {
    Promise.reject(new Error('expected'));
    expect(messageThrownBy(() => flushMicrotasks())).toMatch(
      /Uncaught \(in promise\): Error: expected/,
    );
    expect(flush()).toBe(0);
  }));
});

describe('A rejection that is caught', () => {
  // @passes
  it('does not fail the spec', fakeAsync(() => {
    let reason;
    Promise.reject('expected').catch((caught) => (reason = caught));
    flushMicrotasks();
    expect(reason).toBe('expected');
  }));
});

describe('A rejection in a zone that was forked in beforeAll', () => {
  let zone;

  beforeAll(() => {
    zone = Zone.current.fork({ name: 'early' });
  });

  // @fails /dropped early/
  it('fails the spec at flushMicrotasks', fakeAsync(() => {
    zone.run(() => {
      Promise.reject(new Error('dropped early'));
    });
    flushMicrotasks();
  }));

  // @fails /dropped early/
  it('fails the spec at tick, from a child of that zone', fakeAsync(() => {
    zone.fork({ name: 'child' }).run(() => {
      new Promise(() => raise('dropped early'));
    });
    tick(1);
  }));

  // @fails /dropped early/
  it('fails the spec at its ending', fakeAsync(() => {
    zone.run(() => {
      Promise.reject(new Error('dropped early'));
    });
  }));
});

describe('A rejection in a zone that is older than the suite', () => {
  const zone = Zone.root.fork({ name: 'module' });

  // @fails /dropped in an old zone/
  it('fails the spec from a child of the root', fakeAsync(() => {
    zone.run(() => {
      Promise.reject(new Error('dropped in an old zone'));
    });
    flushMicrotasks();
  }));

  // @fails /dropped in the root/
  it('fails the spec from the root', fakeAsync(() => {
    Zone.root.run(() => {
      Promise.reject(new Error('dropped in the root'));
    });
    flushMicrotasks();
  }));
});
