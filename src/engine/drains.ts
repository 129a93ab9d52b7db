// What each verb asks of the clock. Synchronous and asynchronous verbs drive the same drains.
import { Drain as ClockDrain, type StopRule } from '../clock/clock.js';
import * as rules from '../clock/stop-rules.js';
import * as messages from '../reports/messages.js';
import { ms as inMs } from '../reports/timer-report.js';
import type { DrainKind } from './contracts.js';
import type { Engine } from './engine.js';
import type { VirtualTimer } from './timers/virtual-timer.js';

export type Drain = ClockDrain<VirtualTimer>;
type Rule = StopRule<VirtualTimer>;
export type OnAdvance = (ms: number) => void;

export const DEFAULT_MAX_TURNS = 20;

export interface AdvanceOptions {
  /** Leaves timers that are set on the way for later. */
  readonly queuedOnly?: boolean;
  readonly onAdvance?: OnAdvance;
  /** Ends the drain where it is. */
  readonly stops?: () => boolean;
}

export function drain(
  engine: Engine,
  makeRule: () => Rule,
  onAdvance?: OnAdvance,
  kind: DrainKind = 'open',
): Drain {
  engine.timerMaker.sites.renewAllowance();
  return new ClockDrain(engine.watcher ? watched(engine, makeRule, kind) : makeRule, onAdvance);
}

/** Apart from `drain`, so that its closure costs a spec with no watcher nothing. */
function watched({ watcher }: Engine, makeRule: () => Rule, kind: DrainKind): () => Rule {
  return () => watcher!.watch(makeRule(), kind);
}

function bounded({ clock }: Engine, rule: Rule): Rule {
  return rules.bounded(clock, rule, (timer) => messages.endlessTimers(timer, clock));
}

function until(engine: Engine, time: number, queuedOnly = false): Rule {
  const { clock } = engine;
  const rule = (queuedOnly ? rules.queuedUntil : rules.until)(clock, time);
  if (time < Number.MAX_SAFE_INTEGER) return rule;
  // "For ever" means until nothing that matters is left. The clock stays at the last timer.
  const { flushLoad } = clock;
  return bounded(engine, {
    next: () => (flushLoad.keepGoing + flushLoad.useTurns > 0 ? rule.next() : undefined),
  });
}

export function microtasks(engine: Engine): Drain {
  return drain(engine, rules.noTimers);
}

export function advanceBy(engine: Engine, ms: number, options: AdvanceOptions = {}): Drain {
  const makeRule = (): Rule => until(engine, engine.clock.now + ms, options.queuedOnly);
  return drain(engine, makeRule, options.onAdvance, options.queuedOnly ? 'tickQueued' : 'tick');
}

/** To the time that `target` gives once the microtasks have run, if it gives one. */
export function advanceTo(
  engine: Engine,
  target: () => number | undefined,
  options: AdvanceOptions = {},
  kind?: DrainKind,
): Drain {
  const makeRule = (): Rule => {
    const time = target();
    if (time === undefined) return { ...rules.noTimers(), endsAt: engine.clock.now };
    const rule = until(engine, time, options.queuedOnly);
    return options.stops ? rules.unless(options.stops, rule) : rule;
  };
  return drain(engine, makeRule, options.onAdvance, kind);
}

export function toLastTimer(engine: Engine, options?: AdvanceOptions): Drain {
  return advanceTo(engine, () => rules.lastDueTime(engine.clock), options, 'toLastTimer');
}

export function timeouts(engine: Engine, maxTurns: number, onAdvance?: OnAdvance): Drain {
  const { clock } = engine;
  const makeRule = (): Rule => {
    const rule = rules.noTimeoutsLeft(clock, maxTurns, () => messages.flushLimit(maxTurns, clock));
    return maxTurns < Number.MAX_SAFE_INTEGER ? rule : bounded(engine, rule);
  };
  return drain(engine, makeRule, onAdvance);
}

export function jump(engine: Engine, ms: number): Drain {
  const makeRule = (): Rule => {
    engine.timeline?.note(engine.clock.now, `jump   ${inMs(ms)}`);
    engine.clock.skip(ms);
    return rules.overdue(engine.clock);
  };
  return drain(engine, makeRule, undefined, 'jump');
}

/** The next timer alone, if there is one. */
export function nextTimer(engine: Engine, onAdvance?: OnAdvance): Drain {
  return drain(engine, () => rules.oneTimer(engine.clock), onAdvance);
}

/** The background timers that need no more time. RxJS reports an unhandled error through one. */
export function dueInBackground(engine: Engine): Drain {
  const { clock } = engine;
  return drain(engine, () =>
    rules.asLongAs(clock, () => {
      const next = clock.nextTimer();
      return next !== undefined && next.background && next.dueAt <= clock.now;
    }),
  );
}
