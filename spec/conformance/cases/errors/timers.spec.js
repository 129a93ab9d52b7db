import { fakeAsync, flush, tick } from '@angular/core/testing';
import { Subject, throwError, timer } from 'rxjs';
import { messageThrownBy, raise } from '../support/helpers.js';

describe('An error', () => {
  // @fails /in the body/
  it('in the body fails the spec', fakeAsync(() => {
    raise('in the body');
  }));

  // @fails /in a timeout/
  it('in a timeout fails the spec', fakeAsync(() => {
    setTimeout(() => raise('in a timeout'), 5);
    tick(5);
  }));

  // @fails /in an interval/
  it('in an interval fails the spec', fakeAsync(() => {
    setInterval(() => raise('in an interval'), 5);
    tick(5);
  }));

  // @fails /in a frame/
  // @on dom
  it('in an animation frame fails the spec', fakeAsync(() => {
    requestAnimationFrame(() => raise('in a frame'));
    tick(16);
  }));

  // @fails /in an immediate/
  // @on node
  it('in an immediate fails the spec', fakeAsync(() => {
    setImmediate(() => raise('in an immediate'));
    flush();
  }));

  // Vitest puts Node's own nextTick back for a moment whenever it reports.
  // @fails /in the next tick/
  // @on jasmine-5 jasmine-7 jest-node
  it('in process.nextTick fails the spec', fakeAsync(() => {
    process.nextTick(() => raise('in the next tick'));
  }));

  // @fails /in a listener/
  // @on browser jest-jsdom
  it('in an event listener fails the spec', fakeAsync(() => {
    const button = document.createElement('button');
    button.addEventListener('click', () => raise('in a listener'));
    button.click();
  }));

  // @fails /in guarded code/
  it('in runGuarded fails the spec', fakeAsync(() => {
    Zone.current.runGuarded(() => raise('in guarded code'));
  }));

  // @passes
  it('in a timer is thrown by tick, once', fakeAsync(() => {
    setTimeout(() => raise('expected'), 5);
    expect(messageThrownBy(() => tick(5))).toBe('expected');
    expect(flush()).toBe(0);
  }));
});

describe('An error that RxJS reports through a timer', () => {
  // @fails /nobody listens/
  it('fails the spec that flushes', fakeAsync(() => {
    throwError(() => new Error('nobody listens')).subscribe();
    flush();
  }));

  // @fails /nobody listens|1 timer\(s\) still in the queue/
  it('fails the spec that just ends', fakeAsync(() => {
    throwError(() => new Error('nobody listens')).subscribe();
  }));

  // @fails /in a subscriber/
  it("fails the spec when it is a subscriber's own", fakeAsync(() => {
    timer(10).subscribe(() => raise('in a subscriber'));
    tick(10);
  }));

  // @fails /actual-value/
  it('fails the spec when it is an expectation', fakeAsync(() => {
    const values = new Subject();
    values.subscribe((value) => expect(value).toBe('other'));
    values.next('actual-value');
    tick();
  }));
});

describe('A macrotask that the clock cannot run', () => {
  // @fails /Cannot make XHRs from within a fake async test/
  // @on browser jest-jsdom
  it('fails the spec when it is a request', fakeAsync(() => {
    const request = new XMLHttpRequest();
    request.open('GET', 'data:,');
    request.send();
  }));

  // @fails /Unknown macroTask scheduled in fake async test: custom/
  it('fails the spec when its source is unknown', fakeAsync(() => {
    const nothing = () => {};
    Zone.current.scheduleMacroTask('custom', nothing, {}, nothing, nothing);
  }));
});
