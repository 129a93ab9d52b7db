/** How zone.js came to be here. */
export interface ZoneLoading {
  readonly version: string;
  /** Whether the project had no zone.js until it imported this library. */
  readonly byUs: boolean;
  /** Whether `zone.js/testing` has loaded since. */
  readonly hasStockTesting: boolean;
  /** What zone.js hands to a patch. Only zone-internals.ts looks inside. */
  readonly privateApi: unknown;
}

/** The patches of the plugins that we import, which `zone.js/testing` holds too. */
const OUR_PATCHES: readonly string[] = ['asynctest', 'promisefortest'];

export function watchLoading(version: string, byUs: boolean): ZoneLoading {
  let privateApi: unknown;
  Zone.__load_patch('zone-fake-async', (_global, _zone, api) => (privateApi = api));
  const loading = { version, byUs, hasStockTesting: false, privateApi };
  const loadPatch = Zone.__load_patch;
  Zone.__load_patch = (name, patch, ignoreDuplicate) => {
    loading.hasStockTesting ||= name === 'fakeasync';
    const args = [name, patch, ignoreDuplicate || OUR_PATCHES.includes(name)];
    // A runner patch takes the current zone for the root. Under our setup, the top level is not it.
    const zone = Zone.current.getZoneWith('ProxyZoneSpec') ? Zone.root : Zone.current;
    zone.run(loadPatch, Zone, args);
  };
  return loading;
}
