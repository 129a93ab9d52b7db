import { isPatchedByZone } from '../platform/zone-internals.js';

type CreateSpyObj = (...args: unknown[]) => object;

function withConfigurableProperties(object: object): object {
  const copy = {};
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    Object.defineProperty(copy, key, { ...property, configurable: true });
  }
  return copy;
}

/**
 * Jasmine locks the properties of a spy object. zone.js's patch does not, so specs that were written
 * under it may redefine them.
 */
export function unlockSpyObjects(): void {
  const { jasmine } = globalThis as { jasmine?: { createSpyObj?: CreateSpyObj } };
  const createSpyObj = jasmine?.createSpyObj;
  if (!createSpyObj || isPatchedByZone(jasmine)) return;
  jasmine.createSpyObj = (...args) => withConfigurableProperties(createSpyObj.apply(jasmine, args));
}
