/**
 * The `node:vm` context that this code runs in, if it runs in one. Node has no function that says.
 * It keeps a context's globals on the object that stands for the context, so a getter there is
 * called on that object. spec/node/vm-context.spec.js pins it.
 */
export function ownVmContext(vm: typeof import('node:vm')): object | undefined {
  const probe = 'zone-fake-async:context';
  let holder: object = globalThis;
  Reflect.defineProperty(globalThis, probe, {
    configurable: true,
    get() {
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is the answer
      holder = this;
    },
  });
  Reflect.get(globalThis, probe);
  Reflect.deleteProperty(globalThis, probe);
  return vm.isContext(holder) ? holder : undefined;
}
