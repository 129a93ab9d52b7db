// The failures of the clock. Specs compare some of these messages whole, so a message stays short
// and the explanation goes in its cause. docs/troubleshooting.md has an entry for each.
import type { Clock } from '../clock/clock.js';
import { keepsFlushGoing } from '../clock/timer.js';
import { CreationSite, errorAt } from './creation-site.js';
import { setCause } from './later-errors.js';
import { describeSighting } from './site-recorder.js';
import { ms, type ReportedTimer, timerReport } from './timer-report.js';

type ReportedClock = Clock<ReportedTimer>;

const POLLER_REMEDY =
  'If it polls, stop it, start it inside inBackground(), or cancel it with discardPendingTasks().';

/** Its stack is the user's call, or else that of the cause: our own frames would crowd those out. */
function withCause(message: string, cause: Error, site = new CreationSite()): Error {
  const error = errorAt(site, message);
  if (site.place.frames.length === 0)
    error.stack += cause.stack!.replace(/^[^]*?(?=\n {4}at |$)/, '');
  setCause(error, cause);
  return error;
}

function explained(message: string, explanation: string): Error {
  const site = new CreationSite();
  return withCause(message, errorAt(site, explanation), site);
}

function naming(
  message: string,
  timers: readonly ReportedTimer[],
  clock: ReportedClock,
  remedy: string,
): Error {
  return withCause(message, timerReport(timers, clock.now, remedy));
}

export function notInFakeAsync(): Error {
  return explained(
    'The code should be running in the fakeAsync zone to call this function',
    'No virtual clock is running here: this is outside a spec, inside realAsync(), or after the ' +
      'spec ended.\nWrap the spec in fakeAsync(), and return or await all that it starts.',
  );
}

export function nestedFakeAsync(): Error {
  return explained(
    'fakeAsync() calls can not be nested',
    'A virtual clock is already running here.\nRemove the inner fakeAsync(), or share set-up ' +
      'with fakeAsync.wrap().',
  );
}

export function xhrRefused(url: unknown): Error {
  return explained(
    `Cannot make XHRs from within a fake async test. Request URL: ${String(url)}`,
    'A real request cannot finish on a virtual clock.\nMock it, or send it inside realAsync().',
  );
}

export function unknownMacroTask(source: string): Error {
  return explained(
    `Unknown macroTask scheduled in fake async test: ${source}`,
    `${source} cannot finish on a virtual clock.\nMock it, or call it inside realAsync().`,
  );
}

/** The error for timers that are left over, if there are any. Intervals are reported first. */
export function leak(timers: readonly ReportedTimer[], clock: ReportedClock): Error | undefined {
  const intervals = timers.filter((timer) => timer.kind === 'interval');
  const others = timers.filter((timer) => timer.kind !== 'interval');
  if (intervals.length > 0) {
    return naming(
      `${intervals.length} periodic timer(s) still in the queue.`,
      [...intervals, ...others],
      clock,
      'Stop it before the spec ends, start it inside inBackground(), or call discardPeriodicTasks().',
    );
  }
  if (others.length === 0) return undefined;
  return naming(
    `${others.length} timer(s) still in the queue.`,
    others,
    clock,
    'Run it with tick() or flush(), clear it, start it inside inBackground(), or call ' +
      'discardPendingTasks().',
  );
}

export function microtaskLeak(count: number): Error {
  return explained(
    `${count} microtask(s) still in the queue.`,
    'Promise callbacks are ready to run.\nCall flushMicrotasks() first.',
  );
}

export function flushLimit(maxTurns: number, clock: ReportedClock): Error {
  const timers = clock.timersInDueOrder().filter((timer) => !timer.background);
  return naming(
    `flush failed after reaching the limit of ${maxTurns} tasks. Does your code use a polling timeout?`,
    [...timers.filter(keepsFlushGoing), ...timers.filter((timer) => !keepsFlushGoing(timer))],
    clock,
    `${POLLER_REMEDY}\nIf the work has an end, give it more turns: flush(maxTurns).`,
  );
}

function endlessLoop(clock: ReportedClock): string {
  return `Endless loop: ${clock.guard.counted} callbacks ran while the clock stood still.`;
}

const LOOP_REMEDY =
  'Give the loop an end or a delay. If it has an end, raise the loopLimit option.';

export function timerLoop(timer: ReportedTimer, clock: ReportedClock): Error {
  return naming(endlessLoop(clock), [timer], clock, LOOP_REMEDY);
}

export function microtaskLoop(sites: readonly CreationSite[], clock: ReportedClock): Error {
  const site = sites.findLast(({ place }) => place.frames.length > 0) ?? sites[0];
  const culprit = `Microtasks keep queueing more, set by ${describeSighting({ site, exact: true })}`;
  return withCause(endlessLoop(clock), errorAt(site, `${culprit}\n${LOOP_REMEDY}`));
}

export function endlessTimers(timer: ReportedTimer, clock: ReportedClock): Error {
  return naming(
    `Endless wait: timers are still being set after ${clock.guard.limit} have run.`,
    [timer],
    clock,
    `Advance by a finite time instead.\n${POLLER_REMEDY}`,
  );
}

export function autoAdvanceLimit(limit: number, clock: ReportedClock, awaited: string): Error {
  return naming(
    `The async body is still waiting after ${limit} timers have run, at ${ms(clock.now)} of virtual time.`,
    clock.timersInDueOrder(),
    clock,
    `${awaited}Wrap real I/O in realAsync(). If the wait has an end, raise the autoAdvanceLimit option.`,
  );
}

export function stuck(timeout: number, clock: ReportedClock, awaited: string): Error {
  return new Error(
    `The async body is stuck at ${ms(clock.now)} of virtual time: no timer is left to run, and ` +
      `nothing came in ${ms(timeout)} of real time.\n${awaited}` +
      'If it waits for real I/O, wrap that in realAsync(), or raise the stuckTimeout option.',
  );
}

export function unexpectedNextTimer(expectedDelay: number, clock: ReportedClock): Error {
  const dueIn = Math.max(0, clock.nextTimer()!.dueAt - clock.now);
  return naming(
    `tickToNext() expected the next timer in ${ms(expectedDelay)}, but it is due in ${ms(dueIn)}.`,
    clock.timersInDueOrder(),
    clock,
    'Expect that delay, or run or discard the timers that come first.',
  );
}

export function longDelayWarning(timer: ReportedTimer): string {
  return (
    `zone-fake-async: ${timer.source} of ${ms(timer.delay)} is honoured here, but a real timer ` +
    `above 2147483647 ms fires at once. Set by ${describeSighting(timer.sighting)}`
  );
}

export function busyWaitWarning(): string {
  return (
    'zone-fake-async: a loop is waiting for the date to change, so the date now creeps forward. ' +
    `That is slow: wait with a timer, or run the loop in realAsync(). It is at ${new CreationSite()}`
  );
}

export function endlessRunnerVerb(limit: number, clock: ReportedClock): Error {
  return naming(
    `Aborting after running ${limit} timers, assuming an infinite loop!`,
    clock.timersInDueOrder(),
    clock,
    `Advance by a finite time with tick(), or call flush(), which leaves intervals.\n${POLLER_REMEDY}`,
  );
}

export function runnerCannotTickByItself(): Error {
  return new Error(
    "Inside fakeAsync the runner's clock cannot tick by itself. Make the body async: then the " +
      'clock advances whenever the body waits. Or call tick() or tickAsync().',
  );
}

export function needsSession(verb: string): Error {
  return new Error(
    `${verb} needs fakeAsync() or beginFakeAsync(). A zone forked by hand cannot follow await.`,
  );
}

export function bodyWantsDone(): Error {
  return new Error(
    'The body of fakeAsync() has a parameter, such as done, for which the runner passed nothing.\n' +
      'Remove it: the spec is over when its body returns, or when the promise of an async body settles.',
  );
}

export function cannotAdopt(remedy: string): Error {
  return new Error(
    `The option adoptTimers cannot tell which timers this spec's hooks set. ${remedy}`,
  );
}

export function cannotAutoAdvance(): Error {
  return new Error(
    'The option autoAdvance cannot tell when the runner waits for a spec. Call beginFakeAsync() in a ' +
      'hook of Jasmine, Jest, Vitest 4.1 or later, Mocha or node:test, and import this library before ' +
      'the specs are declared. Elsewhere, wrap each spec in fakeAsync().',
  );
}

export const CANNOT_RUN_ON_CLOCK: string =
  'zone-fake-async/auto cannot tell when this runner waits for a spec, so plain specs stay on real ' +
  'time. Use Jasmine, Jest, Vitest 4.1 or later, Mocha or node:test, or wrap each spec in fakeAsync().';

export function jammedFrameScheduler(frame: ReportedTimer): string {
  return (
    "zone-fake-async: an earlier spec ended with a frame of RxJS's animationFrameScheduler pending. " +
    'The scheduler still waits for it, and will run no work in later specs. ' +
    `Unsubscribe, or tick(16), before that spec ends. Set by ${describeSighting(frame.sighting)}`
  );
}

export function realAsyncStuck(clock: ReportedClock): Error {
  return naming(
    `realAsync() is stuck at ${ms(clock.now)} of virtual time: it holds the clock still, and has no real work in flight.`,
    clock.timersInDueOrder(),
    clock,
    'If it waits for this virtual timer, await that outside realAsync(). If it waits for slow ' +
      'real work, raise the stuckTimeout option.',
  );
}

type NamedWork = readonly { name: string; site: CreationSite }[];

function placesOf(work: NamedWork): string {
  const places = new Set(work.map(({ name, site }) => `${name}, started by ${String(site)}`));
  return [...places].slice(0, 5).join('\n');
}

const WORK_REMEDY =
  'If it is slow, wrap it in realAsync(), or raise the stuckTimeout option. If it is meant to ' +
  'stay open, start it inside inBackground().';

export function workNeverEnded(
  timeout: number,
  clock: ReportedClock,
  work: NamedWork,
  awaited: string,
): Error {
  const names = [...new Set(work.map(({ name }) => name))].join(', ');
  return withCause(
    `The async body is stuck at ${ms(clock.now)} of virtual time: real work has not ended in ` +
      `${ms(timeout)} of real time: ${names}.`,
    errorAt(work[0]!.site, `${placesOf(work)}\n${awaited}${WORK_REMEDY}`),
  );
}

export function workOutrun(timeout: number, work: NamedWork): Error {
  return errorAt(
    work[0]!.site,
    `The clock went on without real work that had not ended in ${ms(timeout)} of real time:\n` +
      `${placesOf(work)}\n${WORK_REMEDY}`,
  );
}

export function slowRun(waited: number, total: number, work: string): string {
  return `zone-fake-async: ${ms(waited)} of this run's ${ms(total)} went to real work, most of it to: ${work}`;
}
