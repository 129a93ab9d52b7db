import { fakeAsync, flush, flushMicrotasks, tick } from '@angular/core/testing';

describe('tick', () => {
  // @passes
  it('runs a timeout when it is due, and no sooner', fakeAsync(() => {
    const log = [];
    setTimeout((word) => log.push(word), 100, 'fired');
    tick(99);
    expect(log).toEqual([]);
    tick(1);
    expect(log).toEqual(['fired']);
  }));

  // @fails /waiting/
  it('does not satisfy a spec that stops a millisecond short', fakeAsync(() => {
    let state = 'waiting';
    setTimeout(() => (state = 'done'), 100);
    tick(99);
    expect(state).toBe('done');
  }));

  // @passes
  it('runs timers that are due together in order, with microtasks between them', fakeAsync(() => {
    const log = [];
    setTimeout(() => Promise.resolve().then(() => log.push('first')), 10);
    setTimeout(() => log.push('second'), 10);
    setTimeout(() => log.push('early'), 5);
    tick(10);
    expect(log).toEqual(['early', 'first', 'second']);
  }));

  // @passes
  it('repeats an interval until it is cleared', fakeAsync(() => {
    let count = 0;
    const id = setInterval(() => ++count === 3 && clearInterval(id), 10);
    tick(100);
    expect(count).toBe(3);
  }));

  // @passes
  it('leaves new timers for later when it is told to', fakeAsync(() => {
    const log = [];
    setTimeout(() => setTimeout(() => log.push('inner')));
    tick(0, { processNewMacroTasksSynchronously: false });
    expect(log).toEqual([]);
    tick();
    expect(log).toEqual(['inner']);
  }));

  // @fails /should be running in the fakeAsync zone/
  it('is refused outside fakeAsync', () => {
    tick(1);
  });
});

describe('flush', () => {
  // @passes
  it('runs a chain of timeouts, and returns the time that passed', fakeAsync(() => {
    setTimeout(() => setTimeout(() => {}, 30), 20);
    expect(flush()).toBe(50);
  }));

  // @passes
  it('stops when only an interval remains', fakeAsync(() => {
    let count = 0;
    const id = setInterval(() => count++, 10);
    setTimeout(() => {}, 35);
    flush();
    clearInterval(id);
    expect(count).toBe(3);
  }));

  // @fails /flush failed after reaching the limit of 20 tasks/
  it('gives up on a polling timeout', fakeAsync(() => {
    const poll = () => setTimeout(poll, 10);
    poll();
    flush();
  }));

  // @fails /flush failed after reaching the limit of 2 tasks/
  it('keeps to the limit that it is given', fakeAsync(() => {
    for (const delay of [1, 2, 3]) setTimeout(() => {}, delay);
    flush(2);
  }));

  // @fails /should be running in the fakeAsync zone/
  it('is refused outside fakeAsync', () => {
    flush();
  });
});

describe('flushMicrotasks', () => {
  // @passes
  it('runs a chain of promises, and no timer', fakeAsync(() => {
    const log = [];
    setTimeout(() => log.push('timer'));
    Promise.resolve()
      .then(() => log.push(1))
      .then(() => log.push(2));
    expect(log).toEqual([]);
    flushMicrotasks();
    expect(log).toEqual([1, 2]);
    flush();
  }));

  // @fails /waiting/
  it('is needed before a promise has had its effect', fakeAsync(() => {
    let state = 'waiting';
    Promise.resolve().then(() => (state = 'done'));
    expect(state).toBe('done');
  }));
});
