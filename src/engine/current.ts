import { currentZone } from '../platform/zone-internals.js';
import { notInFakeAsync } from '../reports/messages.js';
import { Sources } from '../sources/index.js';
import { type Engine, SPEC_KEY } from './engine.js';

/** The engine that `zone` is on. zone.js's own spec has none. */
export function engineOf(zone: Zone): Engine | undefined {
  return (zone.get(SPEC_KEY) as { engine?: Engine } | undefined)?.engine;
}

export function currentEngine(): Engine | undefined {
  return engineOf(currentZone());
}

export function requireEngine(): Engine {
  const engine = currentEngine();
  if (engine) return engine;
  if (!Zone.current.get(SPEC_KEY)) throw notInFakeAsync();
  throw new Error(
    "This spec runs on zone.js's own fakeAsync. Import 'zone-fake-async/setup' before the specs, " +
      "or take fakeAsync from 'zone-fake-async'.",
  );
}

/** The sources of time, answering from the clock of whichever zone asks. */
export const sources: Sources = new Sources(currentEngine);
