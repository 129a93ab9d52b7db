// @prelude shims.cjs
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe('A shim of requestIdleCallback', () => {
  // @fails /actual-value/
  it('has its callback run by the ending', fakeAsync(() => {
    requestIdleCallback(() => expect('actual-value').toBe('other'));
  }));

  // @fails /1 timer\(s\) still in the queue/
  it('is seen by the leak check', () => {
    fakeAsync(() => void requestIdleCallback(() => {}), { flush: false })();
  });

  // @passes
  it('keeps its own delay and argument', fakeAsync(() => {
    let argument;
    requestIdleCallback((value) => (argument = value));
    expect(flush()).toBe(1);
    expect(argument).toBe('from the shim');
  }));

  // @passes
  it('is cancelled by its own counterpart', fakeAsync(() => {
    cancelIdleCallback(requestIdleCallback(() => raise('cancelled')));
    expect(flush()).toBe(0);
  }));
});

describe('A shim of scheduler.postTask', () => {
  // @fails /in a posted task/
  it('has its callback run by the ending', fakeAsync(() => {
    scheduler.postTask(() => raise('in a posted task'), { delay: 50 });
  }));

  // @passes
  it('is run by flush', fakeAsync(() => {
    let ran = false;
    scheduler.postTask(() => (ran = true), { delay: 50 });
    expect(flush()).toBe(50);
    expect(ran).toBe(true);
  }));
});

describe('A shim of AbortSignal.timeout', () => {
  // @passes
  it('is aborted by flush, with its own reason', fakeAsync(() => {
    const signal = AbortSignal.timeout(100);
    flush();
    expect(signal.reason).toBe('from the shim');
  }));
});

describe('A shim that a hook installs', () => {
  const original = globalThis.requestIdleCallback;

  beforeEach(() => {
    globalThis.requestIdleCallback = (callback) => setTimeout(callback, 7);
  });

  afterEach(() => {
    globalThis.requestIdleCallback = original;
  });

  // @fails /in the later shim/
  it('has its callback run by the ending', fakeAsync(() => {
    requestIdleCallback(() => raise('in the later shim'));
  }));

  // @passes
  it('keeps its own delay', fakeAsync(() => {
    let ran = false;
    requestIdleCallback(() => (ran = true));
    tick(6);
    expect(ran).toBe(false);
    tick(1);
    expect(ran).toBe(true);
  }));
});
