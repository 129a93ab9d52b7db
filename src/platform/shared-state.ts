import '#host';

const registry = Zone as unknown as Record<symbol, unknown>;

/**
 * The one value with this name, however many copies of the library are loaded: ESM beside CommonJS,
 * or one for each entry point and bundle. It hangs off `Zone`, so it lives as long as zone.js does.
 */
export function shared<T>(name: string, create: () => T): T {
  return (registry[Symbol.for(`zone-fake-async:${name}`)] ??= create()) as T;
}
