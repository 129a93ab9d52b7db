import { fakeAsync, flush, tick } from '@angular/core/testing';

/** A promise with a callback that was attached when the file loaded, outside every spec. */
function deferred(attach) {
  const result = { log: [] };
  const promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  attach(promise, (entry) => result.log.push(entry));
  return result;
}

const plain = deferred((promise, note) => promise.then(note));
const chained = deferred((promise, note) => promise.then((value) => `${value}!`).then(note));
const caught = deferred((promise, note) => promise.catch(note));
const inRoot = Zone.root.run(() => deferred((promise, note) => promise.then(note)));
const ordered = deferred((promise, note) => promise.then(note));

// Jasmine runs each spec inside a task, and zone.js drains its queue only when no task is running.
// @on jest vitest
describe('A callback from outside the spec', () => {
  // @passes
  it('runs with the timer that resolves its promise', fakeAsync(() => {
    setTimeout(() => plain.resolve('value'), 10);
    tick(10);
    expect(plain.log).toEqual(['value']);
  }));

  // @passes
  it('runs to the end of its chain', fakeAsync(() => {
    setTimeout(() => chained.resolve('value'), 10);
    flush();
    expect(chained.log).toEqual(['value!']);
  }));

  // @passes
  it('catches a rejection from an interval', fakeAsync(() => {
    const id = setInterval(() => caught.reject('reason'), 10);
    tick(10);
    clearInterval(id);
    expect(caught.log).toEqual(['reason']);
  }));

  // @passes
  it('runs when it belongs to the root zone', fakeAsync(() => {
    setTimeout(() => inRoot.resolve('value'), 10);
    tick(10);
    expect(inRoot.log).toEqual(['value']);
  }));

  // @passes
  it('runs before the next timer', fakeAsync(() => {
    setTimeout(() => ordered.resolve('callback'), 10);
    setTimeout(() => ordered.log.push('timer'), 20);
    tick(20);
    expect(ordered.log).toEqual(['callback', 'timer']);
  }));
});
