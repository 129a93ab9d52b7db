// What each verb of a fake-timers clock does to a spec's clock.
import { asLongAs } from '../../clock/stop-rules.js';
import * as drains from '../../engine/drains.js';
import type { Engine } from '../../engine/engine.js';
import type { VirtualTimer } from '../../engine/timers/virtual-timer.js';
import type { FakeClock } from '../../platform/fake-timers.js';
import { endlessRunnerVerb } from '../../reports/messages.js';
import { show } from '../../reports/show.js';
import { timersForRunner } from './mirror.js';

const FRAME_MS = 16;

type MakeDrain = (engine: Engine, clock: FakeClock, argument: unknown) => drains.Drain;

function duration(value: unknown, ours: string): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new TypeError(
    `Inside fakeAsync the runner's clock moves by a number of ms, 0 or more, and not by ${show(value)}. ` +
      `Pass such a number, or call ${ours}.`,
  );
}

function dueTimes(timers: readonly VirtualTimer[]): number[] {
  return timers.map(({ dueAt }) => dueAt).sort((a, b) => a - b);
}

function everyTimer(engine: Engine, { loopLimit }: FakeClock): drains.Drain {
  const { clock } = engine;
  let left = loopLimit;
  return drains.drain(engine, () =>
    asLongAs(clock, () => {
      const next = clock.nextTimer();
      if (!next || (next.background && timersForRunner(engine).length === 0)) return false;
      if (left-- > 0) return true;
      throw endlessRunnerVerb(loopLimit, clock);
    }),
  );
}

/** Each has an async form too. */
export const MOVING_VERBS: Readonly<Record<string, MakeDrain>> = {
  tick: (engine, _clock, ms) => drains.advanceBy(engine, duration(ms, 'tick()')),
  jump: (engine, _clock, ms) => drains.jump(engine, duration(ms, 'jump()')),
  next: (engine) => drains.nextTimer(engine),
  runAll: everyTimer,
  runToLast: (engine) => drains.advanceTo(engine, () => dueTimes(timersForRunner(engine)).at(-1)),
  runToFrame: (engine) =>
    drains.advanceTo(engine, () => {
      const frames = engine.clock.timers.filter(({ source }) => source === 'requestAnimationFrame');
      return dueTimes(frames)[0] ?? engine.clock.now + FRAME_MS;
    }),
  runMicrotasks: (engine) => drains.microtasks(engine),
};
