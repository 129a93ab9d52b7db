// What each verb of a fake-timers clock does to a spec's clock.
import { Drain, type StopRule } from '../../clock/clock.js';
import { asLongAs } from '../../clock/stop-rules.js';
import * as drains from '../../engine/drains.js';
import type { VirtualTimer } from '../../engine/timers/virtual-timer.js';
import { withLaterErrors } from '../../reports/later-errors.js';
import { endlessRunnerVerb } from '../../reports/messages.js';
import { show } from '../../reports/show.js';
import type { Link, RunningVerb } from './fake-timers-link.js';

const NS_PER_MS = 1_000_000;
/** An interval may throw at each of its runs. */
const MAX_ERRORS = 10;

type MakeDrain = (link: Link, argument: unknown) => drains.Drain;

function duration(value: unknown, ours: string): number {
  const ms = value ?? 0;
  if (typeof ms === 'number' && ms >= 0) return ms;
  throw new TypeError(
    `Inside fakeAsync the runner's clock moves by a number of ms, 0 or more, and not by ${show(value)}. ` +
      `Pass such a number, or call ${ours}.`,
  );
}

/** A test's own stimuli count too. Other timers fire only as time passes. */
function isAwaited(link: Link, timer: VirtualTimer): boolean {
  return link.holds(timer) || (timer.kind === 'scripted' && !timer.background);
}

function awaitedTimers(link: Link): VirtualTimer[] {
  return link.engine.liveTimers().filter((timer) => isAwaited(link, timer));
}

export function countTimers(link: Link): number {
  return awaitedTimers(link).length + link.jobCount;
}

/** From timer to timer, for as long as `mayRun` says. It is asked once for each that is awaited. */
function timerByTimer(link: Link, mayRun: (count: number) => boolean): drains.Drain {
  const { engine } = link;
  const { clock } = engine;
  let count = 0;
  return drains.drain(engine, () =>
    asLongAs(clock, () => {
      const isOver = link.verb?.errors.length || !clock.timers.some((it) => isAwaited(link, it));
      if (isOver || !mayRun(count)) return false;
      if (isAwaited(link, clock.nextTimer()!)) count++;
      return true;
    }),
  );
}

const MOVING_VERBS = {
  tick({ engine }, value) {
    const ms = duration(value, 'tick()');
    if (Number.isInteger(ms)) return drains.advanceBy(engine, ms);
    // fake-timers counts ns, so ten ticks of 0.1 ms make a whole one.
    const target = (): number => Math.round((engine.clock.now + ms) * NS_PER_MS) / NS_PER_MS;
    return drains.advanceTo(engine, target, {}, 'tick');
  },
  jump: ({ engine }, ms) => drains.jump(engine, duration(ms, 'jump()')),
  next: (link) => timerByTimer(link, (count) => count === 0),
  runAll: (link) =>
    timerByTimer(link, (count) => {
      const { loopLimit } = link.clock;
      if (count < loopLimit) return true;
      throw endlessRunnerVerb(loopLimit, link.engine.clock);
    }),
  runToLast: (link) =>
    drains.advanceTo(link.engine, () => {
      const last = awaitedTimers(link).at(-1);
      return last && (last.dueAt > link.engine.clock.now ? last.dueAt + link.fraction : last.dueAt);
    }),
  runToFrame: (link) => drains.advanceTo(link.engine, () => link.engine.clock.now + link.msToFrame),
  runMicrotasks: ({ engine }) => drains.microtasks(engine),
} satisfies Record<string, MakeDrain>;

export type VerbName = keyof typeof MOVING_VERBS;
/** Each has an async form too. */
export const VERB_NAMES = Object.keys(MOVING_VERBS) as VerbName[];

interface VerbRun {
  readonly drain: drains.Drain;
  /** Call it however the drain ends. It throws the first error, as fake-timers does. */
  finish(...thrown: unknown[]): number;
}

function startVerb(link: Link, name: VerbName, argument: unknown): VerbRun {
  const inner = (MOVING_VERBS[name] as MakeDrain)(link, argument);
  const verb: RunningVerb = { isTick: name !== 'next' && name !== 'runAll', errors: [] };
  let outer: RunningVerb | undefined;
  const leave = (): void => void (link.verb === verb && (link.verb = outer));
  const makeRule = (): StopRule<VirtualTimer> => {
    const rule = inner.makeRule();
    outer = link.engine.clock.running.length > 0 ? link.verb : undefined;
    link.verb = verb;
    return { endsAt: rule.endsAt, next: () => rule.next() ?? void leave() };
  };
  return {
    drain: new Drain(makeRule),
    finish(...thrown) {
      leave();
      const errors = [...verb.errors, ...thrown];
      if (errors.length > 0) throw withLaterErrors(errors[0], errors.slice(1, MAX_ERRORS));
      return link.unwatchedDate;
    },
  };
}

export function runVerb(link: Link, name: VerbName, argument: unknown): number {
  const { drain, finish } = startVerb(link, name, argument);
  try {
    link.engine.runSync(drain);
  } catch (error) {
    return finish(error);
  }
  return finish();
}

export function runVerbAsync(link: Link, name: VerbName, argument: unknown): Promise<number> {
  return new Promise((resolve) => {
    const { drain, finish } = startVerb(link, name, argument);
    resolve(link.engine.runAsync(drain).then(() => finish(), finish));
  });
}
