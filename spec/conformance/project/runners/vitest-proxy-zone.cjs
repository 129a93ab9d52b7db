// Runs specs and hooks in a proxy zone, for the versions of zone.js that have no patch for Vitest.
const zone = Zone.current.fork(new Zone.ProxyZoneSpec());

for (const name of ['it', 'beforeAll', 'beforeEach', 'afterEach', 'afterAll']) {
  const define = globalThis[name];
  globalThis[name] = (...args) =>
    define(...args.map((arg) => (typeof arg === 'function' ? () => zone.run(arg) : arg)));
}
