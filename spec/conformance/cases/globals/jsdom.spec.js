// jsdom builds AbortSignal.timeout on the window's setTimeout.
// @on jest-jsdom
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { raise } from '../support/helpers.js';

describe("jsdom's AbortSignal.timeout", () => {
  // @passes
  it('is aborted by flush', fakeAsync(() => {
    const signal = AbortSignal.timeout(100);
    expect(flush()).toBe(100);
    expect(signal.aborted).toBe(true);
  }));

  // @passes
  it('is aborted by tick, with a TimeoutError', fakeAsync(() => {
    const signal = AbortSignal.timeout(100);
    tick(99);
    expect(signal.aborted).toBe(false);
    tick(1);
    expect(signal.reason.name).toBe('TimeoutError');
  }));

  // @fails /on abort|1 timer\(s\) still in the queue/
  it('is not overlooked by the ending', fakeAsync(() => {
    AbortSignal.timeout(100).addEventListener('abort', () => raise('on abort'));
  }));
});
