// `#before-auto`: a module of its own, as imports run before the code that stands beside them.
// `node:test` keeps its time with the functions that it finds as it loads, which must be real.
if (!Reflect.get(globalThis, 'beforeEach')) globalThis.process?.getBuiltinModule?.('node:test');

export {};
