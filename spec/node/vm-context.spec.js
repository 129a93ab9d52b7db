import vm from 'node:vm';
import { JSDOM } from 'jsdom';
import { ownVmContext } from '../../src/platform/vm-context.ts';

describe('the search for the context that code runs in', () => {
  const CONTEXTS = {
    'an object that was made a context': () => vm.createContext({}),
    "jsdom's window": () => new JSDOM('', { runScripts: 'outside-only' }).getInternalVMContext(),
  };

  for (const [name, create] of Object.entries(CONTEXTS)) {
    it(`finds ${name}, and leaves no global behind`, () => {
      const context = create();
      const globals = () => [...vm.runInContext('Reflect.ownKeys(globalThis)', context)];
      const before = globals();
      expect(vm.runInContext(`(${ownVmContext})`, context)(vm) === context).toBeTrue();
      expect(globals()).toEqual(before);
    });
  }

  it('finds none in the main one', () => {
    expect(ownVmContext(vm)).toBeUndefined();
  });
});
