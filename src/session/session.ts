import {
  holdTracking,
  pointContinuationsAt,
  runAndContinueIn,
  tracksContinuations,
} from '../platform/continuations.js';
import { runNativeMicrotasks } from '../platform/node-internals.js';
import { zoneHasTimers } from '../platform/real-time.js';
import { nativeMicrotask } from '../platform/zone-internals.js';
import type { ClockZoneSpec, TaskRouting } from '../engine/clock-zone-spec.js';
import type { Engine } from '../engine/engine.js';
import type { EngineSettings, News } from '../engine/contracts.js';
import { sources } from '../engine/current.js';
import type { VirtualTaskData } from '../engine/timers/virtual-timer.js';
import { attempt } from '../reports/later-errors.js';
import { describeSighting } from '../reports/site-recorder.js';
import { ms } from '../reports/timer-report.js';
import { joinRunnerClocks } from '../runners/clocks/index.js';
import { currentRunner } from '../runners/index.js';
import { adoptTimers } from './adoption.js';
import { realTimers } from './real-timers.js';
import { SpecZone } from './spec-zone.js';
import { Driver } from './driver.js';
import type { Settings } from './settings.js';

export const sessions = {
  /** The one session that may be open at a time. */
  active: undefined as Session | undefined,
  /** Each hears of a session as it opens, before any code of its spec. */
  listeners: new Set<(session: Session) => void>(),
};

/** Thousands of specs may run in one macrotask, and each queued callback holds memory until then. */
const MAX_QUEUED = 100;

/** Returns a way to call `action`, from a native microtask, on the session that is open by then. */
function deferred(action: (session: Session) => void): () => void {
  let queued = 0;
  const run = (): void => {
    if (--queued === 0 && sessions.active) action(sessions.active);
  };
  return () => {
    if (queued === MAX_QUEUED) return;
    queued++;
    nativeMicrotask(run);
  };
}

const pumpSoon = deferred((session) => session.pump());
const claimContinuationsSoon = deferred((session) => pointContinuationsAt(session.zone));

const REAL_TIMERS_SHOWN = 3;

function releaseSources(): void {
  sources.release();
}

function checkPlatform(settings: Settings): void {
  if (settings.nativeAwait && !runNativeMicrotasks) {
    throw new Error(
      'The nativeAwait option works in Node only. Write an async body instead, and await ' +
        'tickAsync() or flushAsync().',
    );
  }
  if (!zoneHasTimers()) {
    throw new Error(
      "zone.js has not patched the global timers. Beside a DOM, load 'zone.js' instead of " +
        "'zone.js/node', and do not set __Zone_disable_timers or __Zone_disable_node_timers.",
    );
  }
}

/** Whoever opened a session: one call of a spec function, or a span of hooks. */
export interface Opener {
  /** Ends the session early, for a reason if there is one, and cleans up. */
  interrupt(reason: Error | undefined): void;
  /** Whether the spec was written for zone.js, and must find all as it would there. */
  readonly actsAsZone?: boolean;
  /** For a span alone: the error for finding it still open. */
  forgottenEnd?(): Error;
  /** Picks out macrotasks that run on real time instead of being taken or refused. */
  leavesReal(task: Task): boolean;
}

export type SessionSpec = ClockZoneSpec & { unlockDatePatch(): void };
export type CreateSpec = (settings: EngineSettings) => SessionSpec;

/** One clock, from the moment it is put in place until everything is restored. */
export class Session implements TaskRouting {
  readonly engine: Engine;
  readonly specZone: SpecZone;
  /** Whether one spec of the runner opens many sessions, and whether this is not the first. */
  isOneOfMany = false;
  isRepeat = false;
  /** Called as it closes, while its timers are still there. Each may return what to do after that. */
  readonly beforeClose: (() => (() => void) | void)[] = [];
  readonly #spec: SessionSpec;
  readonly #releaseTracking: () => void;
  readonly #undo: ((() => void) | void)[] = [];
  #depth = 0;
  #driver: Driver | undefined;
  #pumpQueued = false;

  constructor(
    readonly settings: Settings,
    readonly opener: Opener,
    createSpec: CreateSpec,
  ) {
    checkPlatform(settings);
    this.#spec = createSpec(settings);
    this.#spec.routing = this;
    this.engine = this.#spec.engine;
    this.specZone = new SpecZone(this.#spec, opener.actsAsZone ?? false);
    this.engine.ownZone = this.zone;
    this.engine.onNews = (news) => this.#onNews(news);
    this.#releaseTracking = holdTracking();
    sessions.active = this;
    // Ahead of the body's first continuation, but after the runner has taken the spec's promise.
    if (!tracksContinuations) claimContinuationsSoon();
    try {
      this.#takeOver();
    } catch (error) {
      this.close(false, []);
      throw error;
    }
  }

  #takeOver(): void {
    const { engine } = this;
    for (const listener of sessions.listeners) listener(this);
    sources.hold();
    this.#undo.push(releaseSources, joinRunnerClocks(engine), currentRunner().joinClock(engine));
    if (this.settings.adoptTimers) this.#undo.push(adoptTimers(engine));
  }

  /** The trace so far. Nothing, without the option. */
  timelineText(): string | undefined {
    const { timeline, clock } = this.engine;
    if (!timeline) return undefined;
    const real = realTimers
      .timersOfThisSpec()
      .filter(({ isAtRoot }) => !isAtRoot)
      .slice(0, REAL_TIMERS_SHOWN)
      .map(({ task, delay, sighting }) => {
        const place = describeSighting(sighting);
        return `on real time, from beforeEach: ${task.source} ${ms(delay)}, ${place}. See adoptTimers.`;
      });
    return [timeline.toText(clock.now, this.engine.liveTimers()), ...real].join('\n');
  }

  /** Whether the runner may have given up on the spec: not in the macrotask in which it began. */
  get mayBeGivenUp(): boolean {
    const driver = this.#driver;
    return !!driver && (driver.hasYielded || this.isRepeat) && !this.entered;
  }

  /** Whether the spec's code is on the stack. */
  get entered(): boolean {
    return this.#depth > 0;
  }

  leavesReal(task: Task): boolean {
    const data = task.data as VirtualTaskData | undefined;
    // What the library itself puts on the clock is never the runner's.
    return !data?.plan && !data?.sighting && this.opener.leavesReal(task);
  }

  get zone(): Zone {
    return this.specZone.zone;
  }

  get closed(): boolean {
    return this.engine.closed;
  }

  /** Nothing, for as long as the spec has run without waiting. */
  get driverIfAny(): Driver | undefined {
    return this.#driver;
  }

  get driver(): Driver {
    return (this.#driver ??= new Driver(this));
  }

  /** A compiled-down body goes on in the zone where it started, whoever settles what it awaits. */
  claims(task: Task, target: Zone): boolean {
    return (
      task.source === 'Promise.then' && target === this.specZone.startZone && !this.#driver?.lent
    );
  }

  enter<T>(action: () => T): T {
    this.#depth++;
    try {
      return runAndContinueIn(
        this.zone,
        action,
        this.#driver ? this.zone : this.specZone.startZone,
      );
    } finally {
      this.#depth--;
    }
  }

  #onNews(news: News): void {
    if (news === 'verb') return this.driver.wake();
    if (news === 'work') return this.#driver?.wake();
    // Virtual microtasks that no verb has run by the time real ones run, run then.
    if (this.#pumpQueued) return;
    this.#pumpQueued = true;
    pumpSoon();
  }

  pump(): void {
    if (this.#driver?.lent) this.#driver.wake();
    else if (this.engine.clock.microtaskCount > 0) this.enter(() => this.runMicrotasks());
    this.#pumpQueued = false;
  }

  /** Failures wait for the next verb or step. */
  runMicrotasks(): void {
    try {
      this.engine.clock.runMicrotasks();
    } catch (error) {
      this.engine.takeError(error);
    }
  }

  /**
   * Undoes everything, and adds what throws meanwhile to `errors`. `abandoned` says that code of the
   * spec may still resume, and must then be off every clock.
   */
  close(abandoned: boolean, errors: unknown[]): void {
    if (this.closed) return;
    this.#driver?.stop();
    for (const listener of this.beforeClose) this.#undo.push(listener());
    this.engine.close(errors);
    if (abandoned) this.specZone.abandon(keepStrayOffClock);
    else this.specZone.release();
    // Only tracking tells the continuations of an abandoned body from the next spec's.
    if (!abandoned) this.#releaseTracking();
    this.#spec.routing = undefined;
    this.#spec.unlockDatePatch();
    pointContinuationsAt(undefined);
    sessions.active = undefined;
    for (const undo of this.#undo.reverse()) if (undo) attempt(errors, undo);
  }
}

function keepStrayOffClock(zone: Zone, task: Task): boolean {
  const { active } = sessions;
  if (tracksContinuations || !active || active.engine.sharedWithRunner) return false;
  active.driver.runStray(zone, () => task.invoke());
  return true;
}
