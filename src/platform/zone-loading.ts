// Part of `#host`, so that it is in place before any plugin of zone.js is imported.

/** How zone.js came to be here. */
export interface ZoneLoading {
  readonly version: string;
  /** Whether the project had no zone.js until it imported this library. */
  readonly byUs: boolean;
  /** Whether `zone.js/testing` has loaded since. */
  readonly hasStockTesting: boolean;
}

const KEY = Symbol.for('zone-fake-async:loading');
/** The patches of the plugins that we import, which `zone.js/testing` holds too. */
const OUR_PATCHES: readonly string[] = ['asynctest', 'promisefortest'];

/** The first copy of the library to call this decides for all. */
export function watchLoading(version: string, byUs: boolean): ZoneLoading {
  const registry = Zone as unknown as Record<symbol, ZoneLoading | undefined>;
  if (registry[KEY]) return registry[KEY];
  const loading = { version, byUs, hasStockTesting: false };
  const loadPatch = Zone.__load_patch;
  Zone.__load_patch = (name, patch, ignoreDuplicate) => {
    loading.hasStockTesting ||= name === 'fakeasync';
    const args = [name, patch, ignoreDuplicate || OUR_PATCHES.includes(name)];
    // A runner patch takes the current zone for the root. Under our setup, the top level is not it.
    const zone = Zone.current.getZoneWith('ProxyZoneSpec') ? Zone.root : Zone.current;
    zone.run(loadPatch, Zone, args);
  };
  return (registry[KEY] = loading);
}
