import { currentZone } from '../platform/zone-internals.js';
import { notInFakeAsync } from '../reports/messages.js';
import { Sources } from '../sources/index.js';
import { type Engine, SPEC_KEY } from './engine.js';

/** The engine that `zone` is on. zone.js's own spec has none. */
export function engineOf(zone: Zone): Engine | undefined {
  return (zone.get(SPEC_KEY) as { engine?: Engine } | undefined)?.engine;
}

/** The engine of a `fakeAsync` spec, or of any other that has an ending. */
export function specEngine(): Engine | undefined {
  return engineOf(currentZone());
}

let engineOfPlainCode: ((zone: Zone) => Engine | undefined) | undefined;

/** Has `answer` say which clock, if any, code is on when its zone has none. */
export function setEngineOfPlainCode(answer: (zone: Zone) => Engine | undefined): void {
  engineOfPlainCode = answer;
}

export function currentEngine(): Engine | undefined {
  const zone = currentZone();
  return engineOf(zone) ?? engineOfPlainCode?.(zone);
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
