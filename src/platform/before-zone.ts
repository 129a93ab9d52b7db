// `#before-zone`: a module of its own, as imports run before the code that stands beside them.
import { holdBackSparePatches, type LoadSparePatches } from './spare-patches.js';

const globals = globalThis as Record<string, unknown>;
const DUPLICATE_CHECK = `${String(globals.__Zone_symbol_prefix ?? '__zone_symbol__')}forceDuplicateZoneCheck`;

const zoneWasLoaded = typeof Zone !== 'undefined';
const checksDuplicates = zoneWasLoaded && globals[DUPLICATE_CHECK] === true;

// An import cannot be made on a condition, and ours is not the duplicate that the user looks for.
if (checksDuplicates) globals[DUPLICATE_CHECK] = false;

const afterFirstLoad = zoneWasLoaded ? undefined : holdBackSparePatches();

/** Call it once zone.js is imported. Returns nothing unless that import was the first. */
export function afterZoneImport(): LoadSparePatches | undefined {
  if (checksDuplicates) globals[DUPLICATE_CHECK] = true;
  return afterFirstLoad?.();
}
