// A date that the runner's clock gives a spec lasts until that clock is turned off.
import type { Engine } from '../../engine/engine.js';
import { realNow } from '../../platform/real-time.js';

const datesBefore = new WeakMap<Engine, number>();

/** The spec's first date came from the runner's clock. */
export function noteFakeFirstDate(engine: Engine): void {
  datesBefore.set(engine, realNow());
}

export function dateWithoutFake(engine: Engine): number {
  return datesBefore.get(engine) ?? engine.unwatchedWallTime;
}

export function setFakeDate(engine: Engine, time: number): void {
  datesBefore.set(engine, dateWithoutFake(engine));
  engine.setWallTime(time);
}

export function dropFakeDate(engine: Engine): void {
  if (datesBefore.has(engine)) engine.setWallTime(dateWithoutFake(engine));
  datesBefore.delete(engine);
}
