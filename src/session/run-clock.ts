// One clock for the whole run, for `zone-fake-async/auto`. It takes the place of the platform's
// timers, under all zones. So `NgZone`, `waitForAsync` and `fakeAsync` see what they see on real time.
import { currentEngine, setEngineOfPlainCode, sources } from '../engine/current.js';
import type { Engine } from '../engine/engine.js';
import type { VirtualTaskData } from '../engine/timers/virtual-timer.js';
import {
  alwaysCaptureContexts,
  holdTracking,
  RELEASED,
  runAndContinueIn,
} from '../platform/continuations.js';
import { afterErrorReports, realNow, throwOnRealTime } from '../platform/real-time.js';
import { interceptTasks } from '../platform/zone-internals.js';
import { CreationSite } from '../reports/creation-site.js';
import { slowRun } from '../reports/messages.js';
import { runnerClockIsOn } from '../runners/clocks/index.js';
import { type Call, type CallListener, calls } from '../runners/calls.js';
import { lives } from '../runners/lives.js';
import { Advancing } from './advancing.js';
import type { Verdict } from './clock-rule.js';
import { type Driven, Driver } from './driver.js';
import { isUsersCode } from './real-timers.js';
import { type CreateSpec, sessions, type SessionSpec } from './session.js';
import { settingsFor } from './settings.js';

/** How often to look whether a waiting `fakeAsync` body has run out of timers of its own. */
const LOOK_AT_BODY_MS = 4;
/** A run that has waited less than this is not worth a word. */
const NOTABLE_WAIT_MS = 250;

interface Run {
  readonly startedAt: number;
  readonly advancing: Advancing;
  readonly releaseTracking: () => void;
}

export const run = { clock: undefined as RunClock | undefined };

/** The driver of the clock that the calling code is on. Nothing, in a zone that was forked by hand. */
export function currentDriver(): Driver | undefined {
  const engine = currentEngine();
  return [sessions.active, run.clock].find((owner) => owner?.engine === engine)?.driver;
}

export class RunClock implements Driven, CallListener {
  /** Code that is in no other zone. The root itself is left on real time, for our own timers. */
  readonly zone: Zone = Zone.root.fork({ name: Zone.root.name, properties: { [RELEASED]: true } });
  readonly settings = { ...settingsFor({}), nativeAwait: false };
  readonly spec: SessionSpec;
  readonly engine: Engine;
  readonly driver: Driver;
  /** Nothing, before the first call and after the last: time is real then. */
  #run: Run | undefined;
  /** When the last timer is due that was set between two calls, as by a reporter. */
  #owedUntil = -1;
  #errorsOnTheirWay = 0;

  constructor(createSpec: CreateSpec) {
    const { loopLimit } = this.settings;
    this.spec = createSpec({
      loopLimit,
      nativeAwait: false,
      trace: false,
      adoptTimers: false,
      onError: this.#throwAsPlatformWould,
    });
    const engine = (this.engine = this.spec.engine);
    engine.ownZone = this.zone;
    engine.standsForRealTime = true;
    engine.onNews = () => this.driver.wake();
    engine.realWork.ignoresTimers = () => !isUsersCode(Zone.current);
    this.driver = new Driver(this);
    alwaysCaptureContexts();
    lives.setOutside(this.zone);
    calls.listeners.add(this);
    setEngineOfPlainCode((zone) => (this.#has(zone) ? engine : undefined));
    sessions.listeners.add(({ beforeClose }) => beforeClose.push(() => this.driver.wake()));
    interceptTasks((task, zone) => this.#take(task, zone));
  }

  enter<T>(action: () => T): T {
    return runAndContinueIn(this.zone, action);
  }

  runMicrotasks(): void {
    while (this.engine.clock.microtaskCount > 0) this.#runOneMicrotask();
  }

  onStart(): void {
    // Without a wrapper around the specs, nothing would move the clock.
    if (!lives.areWrapped) return;
    this.#run ??= this.#startRun();
    this.#owedUntil = -1;
    sources.keep(true);
  }

  /** On real time, the runner would have heard of errors and dropped rejections while it waited. */
  onFinish(call: Call): void {
    if (this.#run?.advancing.timersRun || this.#errorsOnTheirWay > 0)
      afterErrorReports(call.hold());
  }

  onEnd(): void {
    sources.keep(calls.isAnyOpen);
  }

  onRunEnd(): void {
    if (!this.#run) return;
    const { startedAt, advancing, releaseTracking } = this.#run;
    this.#run = undefined;
    releaseTracking();
    this.driver.stop();
    calls.listeners.delete(advancing);
    const times = [...advancing.realTimeByWork].sort((a, b) => b[1] - a[1]);
    const waited = times.reduce((sum, [, ms]) => sum + ms, 0);
    const total = realNow() - startedAt;
    if (waited > Math.max(total / 2, NOTABLE_WAIT_MS))
      console.warn(slowRun(waited, total, times[0]![0]));
  }

  #startRun(): Run {
    const { engine, driver } = this;
    const startedAt = realNow();
    engine.setWallTime(Math.max(startedAt, engine.wallTime));
    const advancing = new Advancing(engine, driver, this.#throwAsPlatformWould, () =>
      this.#verdictOutsideCalls(),
    );
    return { startedAt, advancing, releaseTracking: holdTracking() };
  }

  #has(zone: Zone): boolean {
    if (!this.#run || zone === Zone.root || sessions.active) return false;
    return zone.get(RELEASED) !== false && !runnerClockIsOn();
  }

  /** A zone above the task may yet take it, as `fakeAsync` does. Only the last step is ours. */
  #take(task: Task, zone: Zone): void {
    const { engine } = this;
    const data = task.data as VirtualTaskData | undefined;
    const isRefreshed = data?.virtualTimer?.engine === engine;
    if (task.type === 'eventTask' || !(isRefreshed || this.#has(zone))) return;
    if (task.type === 'microTask') {
      if (!task.scheduleFn && isUsersCode(zone)) task.scheduleFn = this.#queueMicrotask;
    } else if (isRefreshed || data?.plan) {
      task.scheduleFn = this.#queueTimer;
    } else if (task.source !== 'setImmediate' && engine.accepts(task)) {
      // A runner that loaded after zone.js has zone.js's own function, and not our stand-in.
      if (isUsersCode(zone) || engine.timerMaker.isSetting(task))
        task.scheduleFn = this.#queueTimer;
    }
  }

  readonly #queueTimer = (task: Task): void => {
    this.engine.takeMacrotask(task);
    const timer = (task.data as VirtualTaskData).virtualTimer!;
    if (!isUsersCode(task.zone) && !timer.repeats)
      this.#owedUntil = Math.max(this.#owedUntil, timer.dueAt);
  };

  /** It runs just when zone.js would run it, unless a verb has done so before. */
  readonly #queueMicrotask = (task: Task): void => {
    this.engine.takeMicrotask(task, task.zone);
    Zone.root.scheduleMicroTask(task.source, this.#runOneMicrotask);
  };

  readonly #runOneMicrotask = (): void => {
    const task = this.engine.clock.takeMicrotask();
    task?.zone.runTask(task);
  };

  #verdictOutsideCalls(): Verdict | undefined {
    const { rule } = this.driver;
    const target = this.engine.clock.nextTimer()?.dueAt;
    const body = sessions.active?.driverIfAny;
    if (sessions.active) {
      // The clock stands still, unless the body has nothing left to wait for but a hook's timer.
      if (!body || target === undefined || sessions.active.engine.sharedWithRunner) return Infinity;
      if (body.rule.isIdle) return rule.verdict('runner', target, true);
      rule.rest();
      return LOOK_AT_BODY_MS;
    }
    const isOwed = !calls.isAnyOpen && target !== undefined && target <= this.#owedUntil;
    return isOwed ? rule.verdict('runner', target, true) : undefined;
  }

  readonly #throwAsPlatformWould = (error: unknown): void => {
    this.#errorsOnTheirWay++;
    const end = this.engine.realWork.add({
      name: 'An error',
      kind: 'short',
      site: new CreationSite(),
    });
    throwOnRealTime(error, () => {
      this.#errorsOnTheirWay--;
      end();
    });
  };
}
