import type { Drain } from '../engine/drains.js';
import type { Engine } from '../engine/engine.js';
import * as messages from '../reports/messages.js';
import type { ClockRule } from './clock-rule.js';

/**
 * Code that a driver runs step by step. A pause with no value lets the native promise callbacks that
 * are ready run. One with a number lasts until there is news, or for so many real ms.
 */
export type Steps<T> = Generator<number | undefined, T, void>;

/** Runs a drain, with its pauses if the spec has had to wait. Returns the elapsed ms. */
export function* draining(
  engine: Engine,
  drain: Drain,
  { isAwaited = false, rule }: { isAwaited?: boolean; rule?: ClockRule } = {},
): Steps<number> {
  const { clock, fairShare } = engine;
  const outer = fairShare.startVerb(isAwaited);
  try {
    while (!clock.run(drain, engine.waits)) {
      yield;
      if (!rule) continue;
      // Short work may set the timers that decide where the drain ends.
      if (!drain.rule) yield* untilClockMayMove(engine, rule, () => clock.now);
      const { endsAt = Infinity } = drain.rule ?? drain.begin(clock.now);
      yield* untilClockMayMove(engine, rule, () => {
        const target = Math.min(endsAt, clock.nextTimer()?.dueAt ?? Infinity);
        return target < Infinity ? target : clock.now;
      });
    }
  } finally {
    fairShare.endVerb(outer);
    rule?.rest();
  }
  return drain.elapsed;
}

export function* untilClockMayMove(
  engine: Engine,
  rule: ClockRule,
  target: () => number,
): Steps<void> {
  for (let verdict; (verdict = rule.verdict('verb', target())) !== 'move';) {
    if (verdict === 'stuck') throw messages.realAsyncStuck(engine.clock);
    yield verdict;
    engine.checkpoint();
  }
}

/** Runs `steps`, and adds what they throw to `errors`. */
export function* collecting(errors: unknown[], steps: Steps<unknown>): Steps<void> {
  try {
    yield* steps;
  } catch (error) {
    errors.push(error);
  }
}
