import { NgZone } from '@angular/core';
import { fakeAsync, flush, flushMicrotasks, tick } from '@angular/core/testing';

// Angular 16 and 17 look into the arguments of each task.
describe("A task's arguments under NgZone", () => {
  let ngZone;
  let calls;
  const note = (...args) => calls.push(args);

  beforeEach(() => {
    ngZone = new NgZone({});
    calls = [];
  });

  // @passes
  it('may be undefined', fakeAsync(() => {
    ngZone.run(() => setTimeout(note, 0, undefined));
    tick();
    expect(calls).toEqual([[undefined]]);
  }));

  // @passes
  it('may be null, for an interval', fakeAsync(() => {
    const id = ngZone.run(() => setInterval(note, 5, null));
    tick(10);
    clearInterval(id);
    expect(calls).toEqual([[null], [null]]);
  }));

  // @passes
  // @on node
  it('may be undefined, for an immediate', fakeAsync(() => {
    ngZone.run(() => setImmediate(note, undefined));
    flush();
    expect(calls).toEqual([[undefined]]);
  }));

  // @passes
  it('may be several', fakeAsync(() => {
    ngZone.run(() => setTimeout(note, 0, 'a', 'b'));
    flush();
    expect(calls).toEqual([['a', 'b']]);
  }));
});

describe('NgZone', () => {
  let ngZone;

  beforeEach(() => {
    ngZone = new NgZone({});
  });

  // @passes
  it('counts a timer until it has run', fakeAsync(() => {
    ngZone.run(() => setTimeout(() => {}, 10));
    expect(ngZone.hasPendingMacrotasks).toBe(true);
    tick(10);
    expect(ngZone.hasPendingMacrotasks).toBe(false);
  }));

  // @passes
  it('is stable once its microtasks have run', fakeAsync(() => {
    ngZone.run(() => Promise.resolve().then(() => {}));
    expect(ngZone.isStable).toBe(false);
    flushMicrotasks();
    expect(ngZone.isStable).toBe(true);
  }));

  // @passes
  it('keeps timers from outside Angular on the clock, and outside Angular', fakeAsync(() => {
    const inside = [];
    const note = () => inside.push(NgZone.isInAngularZone());
    ngZone.run(() => setTimeout(note, 1));
    ngZone.runOutsideAngular(() => setTimeout(note, 2));
    tick(2);
    expect(inside).toEqual([true, false]);
  }));
});
