import type { LoadSparePatches } from './spare-patches.js';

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

/** `loadSparePatches` is given if we loaded zone.js. */
export function watchLoading(version: string, loadSparePatches?: LoadSparePatches): ZoneLoading {
  let privateApi: unknown;
  Zone.__load_patch('zone-fake-async', (_global, _zone, api) => (privateApi = api));
  const loading = { version, byUs: Boolean(loadSparePatches), hasStockTesting: false, privateApi };
  const loadPatch = Zone.__load_patch;
  // A later import of zone.js runs nothing. What shows that the project uses zones is a plugin of
  // its own, such as `zone.js/testing`, or the check that a new `NgZone` makes.
  if (loadSparePatches) {
    const { assertZonePatched } = Zone;
    Zone.assertZonePatched = () => (loadSparePatches(), assertZonePatched.call(Zone));
  }
  Zone.__load_patch = (name, patch, ignoreDuplicate) => {
    if (!OUR_PATCHES.includes(name)) loadSparePatches?.();
    loading.hasStockTesting ||= name === 'fakeasync';
    const args = [name, patch, ignoreDuplicate || OUR_PATCHES.includes(name)];
    // A runner patch takes the current zone for the root. Under our setup, the top level is not it.
    const zone = Zone.current.getZoneWith('ProxyZoneSpec') ? Zone.root : Zone.current;
    zone.run(loadPatch, Zone, args);
  };
  return loading;
}
