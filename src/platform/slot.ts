// The one thing that copies of the library share: ESM beside CommonJS, or one for each bundle. It
// is part of `#host`, so that it is in place before any plugin of zone.js is imported.
import type { LoadSparePatches } from './spare-patches.js';
import { watchLoading, type ZoneLoading } from './zone-loading.js';

/** The package's version and a hash of its source, which the build fills in. */
declare const LIBRARY_VERSION: string;

export interface Slot {
  readonly version: string;
  readonly zoneLoading: ZoneLoading;
  /** The exports of the core that loaded first. No other copy of the core ever runs. */
  core?: object;
}

const SLOT = Symbol.for('zone-fake-async');
/** Each copy of version 0.1.0 reads this as it loads, and the first one sets it. */
const MARK_OF_0_1 = Symbol.for('zone-fake-async:private-api');

function twoVersions(first: string, second: string): Error {
  return new Error(
    `Two versions of zone-fake-async are loaded: ${first}, and then ${second}. They cannot share ` +
      'a clock. Find both with "npm ls zone-fake-async", and keep one.',
  );
}

/** It hangs off `Zone`, so it lives as long as zone.js does. The first copy decides for all. */
export function openSlot(
  zoneVersion: string,
  loadSparePatches: LoadSparePatches | undefined,
): Slot {
  const registry = Zone as unknown as Record<symbol, Slot | undefined>;
  const found = registry[SLOT];
  if (found?.version === LIBRARY_VERSION) return found;
  if (found || registry[MARK_OF_0_1]) throw twoVersions(found?.version ?? '0.1.0', LIBRARY_VERSION);
  Object.defineProperty(Zone, MARK_OF_0_1, {
    get() {
      throw twoVersions(LIBRARY_VERSION, '0.1.0');
    },
  });
  const zoneLoading = watchLoading(zoneVersion, loadSparePatches);
  return (registry[SLOT] = { version: LIBRARY_VERSION, zoneLoading });
}
