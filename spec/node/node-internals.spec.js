import { fakeAsync } from 'zone-fake-async';
import { runNativeMicrotasks } from '../../src/platform/node-internals.ts';
import { noop } from '../support/helpers.js';

describe("Node's private API", () => {
  const native = (name) => globalThis[Zone.__symbol__(name)];

  it('runs native microtasks on demand, from a macrotask', (done) => {
    native('setImmediate')(() => {
      let resumed = false;
      void (async () => (resumed = await true))();
      runNativeMicrotasks();
      expect(resumed).toBeTrue();
      done();
    });
  });

  it("shows a timeout's delay on its handle, as we do", () => {
    const delayOnHandle = () => {
      const handle = setTimeout(noop, 1234);
      const { _idleTimeout } = handle;
      clearTimeout(handle);
      return _idleTimeout;
    };
    expect([delayOnHandle(), fakeAsync(delayOnHandle)()]).toEqual([1234, 1234]);
  });

  it('has clearImmediate ignore a virtual handle, so that real immediates still run', async () => {
    const handle = fakeAsync(() => setImmediate(noop))();
    const keys = Object.keys(handle);
    native('clearImmediate')(handle);
    expect(Object.keys(handle)).toEqual(keys);
    await new Promise(native('setImmediate'));
  });
});
