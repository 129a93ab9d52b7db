import { NgZone } from '@angular/core';
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { forkListener, messageThrownBy, raise } from '../support/helpers.js';

describe("A zone's onHandleError", () => {
  // @passes
  it('may handle an error in a timer', fakeAsync(() => {
    const { zone, heard } = forkListener({ handles: true });
    zone.run(() => setTimeout(() => raise('handled'), 5));
    tick(5);
    expect(heard).toEqual(['handled']);
  }));

  // @fails /passed on/
  it('may pass on an error in a timer', fakeAsync(() => {
    forkListener({ handles: false }).zone.run(() => setTimeout(() => raise('passed on'), 5));
    tick(5);
  }));

  // @fails /passed on/
  it('may pass on a rejection in a timer', fakeAsync(() => {
    const { zone } = forkListener({ handles: false });
    zone.run(() => setTimeout(() => Promise.reject(new Error('passed on')), 5));
    tick(5);
  }));

  // @fails /in the parent/
  it("does not shield its parent's timers", fakeAsync(() => {
    forkListener({ handles: true }).zone.run(() => setTimeout(() => {}, 1));
    setTimeout(() => raise('in the parent'), 5);
    tick(5);
  }));

  // @fails /too early to be heard/
  it('does not hear of a rejection that a verb finds first', fakeAsync(() => {
    forkListener({ handles: true }).zone.run(() => {
      Promise.reject(new Error('too early to be heard'));
    });
    flush();
  }));
});

describe('NgZone.onError', () => {
  // @passes
  it('fires for an error in a timer', fakeAsync(() => {
    const { ngZone, heard } = listeningNgZone();
    ngZone.run(() => setTimeout(() => raise('in a timer'), 5));
    expect(messageThrownBy(() => tick(5))).toBe('in a timer');
    expect(heard).toEqual(['in a timer']);
  }));

  // @fails /heard and not handled/
  it('does not keep an error from failing the spec', fakeAsync(() => {
    listeningNgZone().ngZone.run(() => setTimeout(() => raise('heard and not handled'), 5));
    tick(5);
  }));
});

// zone.js tells the zones of a rejection when a task ends, unless it is inside another task.
// @on jest vitest
describe('Where the spec is in no task, a rejection in a timer', () => {
  // @passes
  it('reaches NgZone.onError', fakeAsync(() => {
    const { ngZone, heard } = listeningNgZone();
    ngZone.run(() => setTimeout(() => Promise.reject(new Error('dropped')), 5));
    expect(messageThrownBy(() => tick(5))).toMatch(/dropped/);
    expect(heard).toEqual(['dropped']);
  }));

  // @passes
  it('may be handled by its zone', fakeAsync(() => {
    const { zone, heard } = forkListener({ handles: true });
    zone.run(() => setTimeout(() => Promise.reject(new Error('dropped')), 5));
    tick(5);
    expect(heard).toEqual(['dropped']);
  }));

  // @passes
  it('may be handled by an ancestor of its zone, for each firing', fakeAsync(() => {
    const { zone, heard } = forkListener({ handles: true });
    const child = zone.fork({ name: 'child' });
    const id = child.run(() => setInterval(() => Promise.reject(new Error('again')), 5));
    tick(10);
    clearInterval(id);
    expect(heard).toEqual(['again', 'again']);
  }));

  // @passes
  it('may be handled when it comes from a then', fakeAsync(() => {
    const { zone, heard } = forkListener({ handles: true });
    zone.run(() => setTimeout(() => Promise.resolve().then(() => raise('in a then')), 5));
    flush();
    expect(heard).toEqual(['in a then']);
  }));
});

// @on jasmine
describe('Where the spec is in a task, a rejection in a timer', () => {
  // @fails /never heard/
  it('fails the spec though its zone would handle it', fakeAsync(() => {
    const { zone } = forkListener({ handles: true });
    zone.run(() => setTimeout(() => Promise.reject(new Error('never heard')), 5));
    tick(5);
  }));
});

function listeningNgZone() {
  const ngZone = new NgZone({});
  const heard = [];
  ngZone.onError.subscribe((error) => heard.push((error.rejection ?? error).message));
  return { ngZone, heard };
}
