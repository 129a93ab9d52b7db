import { fakeAsync, tick } from '@angular/core/testing';
import { stub, stubGetter, watch } from '../support/runner.js';

describe('A spy that a fakeAsync hook puts on Date.now', () => {
  beforeEach(fakeAsync(() => stub(Date, 'now', () => 42)));

  // @passes
  it('is there in the spec', fakeAsync(() => {
    expect(Date.now()).toBe(42);
  }));
});

describe('A spy that a fakeAsync hook puts on performance.now', () => {
  beforeEach(fakeAsync(() => stub(performance, 'now', () => 42)));

  // @passes
  it('is there in the spec', fakeAsync(() => {
    tick(5);
    expect(performance.now()).toBe(42);
  }));

  // @passes
  it('is there in a plain spec', () => {
    expect(performance.now()).toBe(42);
  });
});

describe('A spy that a plain hook puts', () => {
  describe('on the format getter of Intl.DateTimeFormat', () => {
    beforeEach(() => stubGetter(Intl.DateTimeFormat.prototype, 'format', () => () => 'stubbed'));

    // @passes
    it('is there in the spec', fakeAsync(() => {
      expect(new Intl.DateTimeFormat().format()).toBe('stubbed');
    }));
  });

  describe('on formatToParts', () => {
    beforeEach(() => stub(Intl.DateTimeFormat.prototype, 'formatToParts', () => ['stubbed']));

    // @passes
    it('is there in the spec', fakeAsync(() => {
      expect(new Intl.DateTimeFormat().formatToParts()).toEqual(['stubbed']);
    }));
  });

  describe('on performance.now', () => {
    beforeEach(() => stub(performance, 'now', () => 42));

    // @passes
    it('is there in the spec', fakeAsync(() => {
      expect(performance.now()).toBe(42);
    }));
  });

  describe('on AbortSignal.timeout', () => {
    beforeEach(() => stub(AbortSignal, 'timeout', () => 'stubbed'));

    // @passes
    it('is there in the spec', fakeAsync(() => {
      expect(AbortSignal.timeout(5)).toBe('stubbed');
    }));
  });

  describe('on Date.now', () => {
    beforeEach(() => stub(Date, 'now', () => 1000));

    // @passes
    it('gives the time at which the spec starts', fakeAsync(() => {
      expect(Date.now()).toBe(1000);
      expect(new Date().getTime()).toBe(1000);
    }));
  });
});

describe('A spy that a spec puts', () => {
  // @passes
  it('on setTimeout sees calls, which stay on the clock', fakeAsync(() => {
    const calls = watch(globalThis, 'setTimeout');
    let ran = false;
    setTimeout(() => (ran = true), 10);
    expect(calls()).toBe(1);
    tick(10);
    expect(ran).toBe(true);
  }));

  // @passes
  it('on performance.now outlasts the body', () => {
    fakeAsync(() => stub(performance, 'now', () => 42))();
    expect(performance.now()).toBe(42);
  });

  // @passes
  it('is gone in the next spec', fakeAsync(() => {
    expect(performance.now()).not.toBe(42);
    expect(Date.now()).toBeGreaterThan(1000);
  }));
});
