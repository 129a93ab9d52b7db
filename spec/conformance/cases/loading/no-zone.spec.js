// The reference is the runner with nothing loaded.
// @zoneless
// @on node
import { raise, sleep } from '../support/helpers.js';

describe("In a project without zone.js, the runner's own check", () => {
  // @passes
  it('accepts a rejection that is caught', async () => {
    expect(await Promise.reject('reason').catch((reason) => reason)).toBe('reason');
  });

  // @fails /dropped in a then/
  it('finds an error in a then', async () => {
    Promise.resolve().then(() => raise('dropped in a then'));
    await sleep(30);
  });

  // @fails /dropped at once/
  it('finds a rejected promise', async () => {
    Promise.reject(new Error('dropped at once'));
    await sleep(30);
  });

  // @fails /dropped in a timer/
  it('finds a rejection in a timer', async () => {
    setTimeout(() => new Promise(() => raise('dropped in a timer')), 1);
    await sleep(30);
  });

  // @fails /dropped by an async function/
  it('finds an async function that nothing awaits', async () => {
    (async () => raise('dropped by an async function'))();
    await sleep(30);
  });

  // @fails /thrown in a timer/
  it('finds an error in a timer', async () => {
    setTimeout(() => raise('thrown in a timer'), 1);
    await sleep(30);
  });

  // Jest blames the file, not the spec.
  // @fails /thrown in a microtask/
  // @on jasmine vitest
  it('finds an error in a microtask', async () => {
    queueMicrotask(() => raise('thrown in a microtask'));
    await sleep(30);
  });
});
