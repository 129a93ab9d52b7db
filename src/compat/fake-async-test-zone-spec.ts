// The public members of zone.js's class, which existing suites reach for. Arguments are taken as
// loosely as zone.js takes them. Nothing in the clock depends on this file.
import { inRealMacrotask, realNow } from '../platform/real-time.js';
import { zoneSetting } from '../platform/zone-internals.js';
import { notInFakeAsync } from '../reports/messages.js';
import { reinstateZoneTimers } from '../sources/global-timers.js';
import { ClockZoneSpec } from '../engine/clock-zone-spec.js';
import { currentEngine, sources } from '../engine/current.js';
import { SPEC_KEY } from '../engine/engine.js';
import type { EngineSettings } from '../engine/contracts.js';
import * as drains from '../engine/drains.js';
import { currentRunner } from '../runners/index.js';
import { keepOnly, pendingList } from './pending-list.js';
import { asZoneError } from './zone-errors.js';
import type { MacroTaskOptions } from '../engine/timers/timer-plan.js';

export interface TickOptions {
  /** If false, timers that are set during the tick are left for later. The default is true. */
  processNewMacroTasksSynchronously?: boolean;
}

type DoTick = ((elapsed: number) => void) | null;

function advanceOptions(doTick?: DoTick, options?: TickOptions): drains.AdvanceOptions {
  const key = 'processNewMacroTasksSynchronously';
  // Any falsy value counts, `undefined` too, as long as the option is there.
  const queuedOnly = !!options && Object.hasOwn(options, key) && !options[key];
  return { queuedOnly, onAdvance: doTick ?? undefined };
}

/** Holds the sources of time at most once, however often it is told to. */
class SourcesLock {
  #held = false;

  set(held: boolean): void {
    if (held === this.#held) return;
    this.#held = held;
    if (held) sources.hold();
    else sources.release();
  }
}

const staticLock = new SourcesLock();

class ZoneCompatibleSpec extends ClockZoneSpec {
  readonly #macroTasks: MacroTaskOptions[] | undefined;
  readonly #lock = new SourcesLock();
  /** Identifies the run of automatic ticking that is under way, if one is. */
  #automatic: object | undefined;

  constructor(
    namePrefix?: string,
    trackPendingRequestAnimationFrame?: boolean,
    macroTaskOptions?: MacroTaskOptions[],
  );
  /** @internal */
  constructor(
    namePrefix: string,
    trackFrames: boolean,
    macroTasks: undefined,
    settings: EngineSettings,
  );
  constructor(
    namePrefix = '',
    trackPendingRequestAnimationFrame = false,
    macroTaskOptions?: MacroTaskOptions[],
    settings?: EngineSettings,
  ) {
    const macroTasks =
      macroTaskOptions ?? (zoneSetting('FakeAsyncTestMacroTask') as MacroTaskOptions[] | undefined);
    super(
      `fakeAsyncTestZone for ${namePrefix}`,
      {
        trackFrames: trackPendingRequestAnimationFrame,
        macroTasks,
        inTask: currentRunner().runsSpecsInTask,
      },
      settings,
    );
    this.#macroTasks = macroTasks;
  }

  static assertInZone(): void {
    if (!Zone.current.get(SPEC_KEY)) throw notInFakeAsync();
  }

  static patchDate(): void {
    staticLock.set(true);
  }

  static resetDate(): void {
    staticLock.set(false);
  }

  static checkTimerPatch(): void {
    reinstateZoneTimers();
  }

  lockDatePatch(): void {
    this.#lock.set(true);
  }

  unlockDatePatch(): void {
    this.#lock.set(false);
  }

  get pendingTimers(): number[] {
    return pendingList(this.engine, 'timeout');
  }

  set pendingTimers(ids: number[]) {
    keepOnly(this.engine, 'timeout', ids);
  }

  get pendingPeriodicTimers(): number[] {
    return pendingList(this.engine, 'interval');
  }

  set pendingPeriodicTimers(ids: number[]) {
    keepOnly(this.engine, 'interval', ids);
  }

  getCurrentTickTime(): number {
    this.engine.watcher?.onReading();
    return this.engine.clock.now;
  }

  getFakeSystemTime(): number {
    return this.engine.wallTime;
  }

  /** Sets the wall clock as of the spec's start: time that has passed since is added to it. */
  setFakeBaseSystemTime(time: number | Date): void {
    this.engine.setWallTime(Number(time) + this.engine.clock.now);
  }

  getRealSystemTime(): number {
    return realNow();
  }

  getTimerCount(): number {
    const { timers, microtaskCount } = this.engine.clock;
    return timers.filter((timer) => !timer.background).length + microtaskCount;
  }

  findMacroTaskOption(task: Task): MacroTaskOptions | null {
    return this.#macroTasks?.find(({ source }) => source === task.source) ?? null;
  }

  /** As in zone.js, NaN runs every timer and a negative time runs none. */
  tick(millis = 0, doTick?: DoTick, tickOptions?: TickOptions): void {
    const ms = Number.isNaN(Number(millis)) ? Infinity : Number(millis);
    if (ms < 0) this.flushMicrotasks();
    else this.#run(drains.advanceBy(this.engine, ms, advanceOptions(doTick, tickOptions)));
  }

  tickToNext(steps = 1, doTick?: DoTick, tickOptions?: TickOptions): void {
    if (steps <= 0) return;
    const target = (): number | undefined =>
      this.engine.clock.timersInDueOrder().filter((timer) => !timer.background)[steps - 1]?.dueAt;
    this.#run(drains.advanceTo(this.engine, target, advanceOptions(doTick, tickOptions)));
  }

  flushMicrotasks(): void {
    this.#run(drains.microtasks(this.engine));
  }

  flush(limit: number = drains.DEFAULT_MAX_TURNS, flushPeriodic = false, doTick?: DoTick): number {
    return this.#run(
      flushPeriodic
        ? drains.toLastTimer(this.engine, advanceOptions(doTick))
        : drains.timeouts(this.engine, limit, doTick ?? undefined),
    );
  }

  flushOnlyPendingTimers(doTick?: DoTick): number {
    const options = advanceOptions(doTick, { processNewMacroTasksSynchronously: false });
    return this.#run(drains.toLastTimer(this.engine, options));
  }

  removeAllTimers(): void {
    ZoneCompatibleSpec.assertInZone();
    for (const timer of this.engine.liveTimers()) this.engine.discard(timer);
  }

  /** In 'automatic' mode, each real macrotask runs the next timer, and XHRs are allowed. */
  setTickMode(mode: 'manual' | 'automatic', doTick?: DoTick): void {
    if ((mode === 'automatic') === (this.#automatic !== undefined)) return;
    if (mode !== 'automatic') {
      this.#automatic = undefined;
      return;
    }
    ZoneCompatibleSpec.assertInZone();
    const { engine } = this;
    const zone = Zone.current;
    const run = (this.#automatic = {});
    const step = (): void => {
      if (this.#automatic !== run || engine.closed) return;
      inRealMacrotask(step);
      const next = drains.nextTimer(engine, doTick ?? undefined);
      zone.run(() => engine.runSync(next));
    };
    inRealMacrotask(step);
  }

  /** @internal */
  protected override leavesReal(task: Task): boolean {
    return (this.#automatic && task.source === 'XMLHttpRequest.send') || super.leavesReal(task);
  }

  #run(drain: drains.Drain): number {
    if (currentEngine() !== this.engine) ZoneCompatibleSpec.assertInZone();
    try {
      return this.engine.runSync(drain);
    } catch (error) {
      throw asZoneError(this.engine, error);
    }
  }
}

Object.defineProperty(ZoneCompatibleSpec, 'name', { value: SPEC_KEY });

/**
 * A zone spec with a virtual clock of its own, for `Zone.current.fork(new FakeAsyncTestZoneSpec())`.
 * It has the public members of zone.js's class of this name.
 */
export const FakeAsyncTestZoneSpec: typeof ZoneCompatibleSpec = ZoneCompatibleSpec;
export type FakeAsyncTestZoneSpec = ZoneCompatibleSpec;

/** @internal The zone spec of a session, which suites expect to be one of these. */
export function sessionSpec(settings: EngineSettings): FakeAsyncTestZoneSpec {
  return new FakeAsyncTestZoneSpec('spec', false, undefined, settings);
}
