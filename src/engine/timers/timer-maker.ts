import { type TimerName, timersReturnHandles, zoneTimers } from '../../platform/real-time.js';
import { longDelayWarning } from '../../reports/messages.js';
import { type Sighting, SiteRecorder } from '../../reports/site-recorder.js';
import type { Standing } from '../background.js';
import { isPicked, type PendingTask } from './pending-task.js';
import { TimerCall } from './timer-call.js';
import { coerceDelay, delayOf, type TimerPlan } from './timer-plan.js';
import { type TimerOwner, type VirtualTaskData, VirtualTimer } from './virtual-timer.js';

const LONGEST_REAL_DELAY = 2 ** 31 - 1;

/** What the platform makes of a delay that does not fit in 32 bits. */
function overflowing(delay: number): number {
  if (delay <= LONGEST_REAL_DELAY) return delay;
  return timersReturnHandles ? 1 : coerceDelay(delay | 0);
}

interface MakerOwner extends TimerOwner {
  readonly background: { readonly ofCaller: Standing };
  readonly guest: object | undefined;
  takeError(error: unknown): void;
}

/** Makes an engine's timers, and settles the place of each and whether it is in the background. */
export class TimerMaker {
  readonly sites = new SiteRecorder();
  readonly #engine: MakerOwner;
  readonly #picksBackground: ((task: PendingTask) => unknown) | undefined;
  /** The place of the timer that is on its way through zone.js. */
  #announced: Sighting | undefined;
  #warned = false;

  constructor(engine: MakerOwner, picksBackground: ((task: PendingTask) => unknown) | undefined) {
    this.#engine = engine;
    this.#picksBackground = picksBackground;
  }

  /** Takes the place before the zones' hooks are on the stack, as each frame makes that dearer. */
  setGlobalTimer(source: string, args: readonly unknown[]): unknown {
    const delay = typeof args[1] === 'number' ? args[1] : 0;
    const sighting = this.sites.record(source, delay, this.#parent, this.#needsSite(delay));
    // zone.js's function costs more than all the rest. An id must be in its table, a handle not.
    if (timersReturnHandles) return new TimerCall(source, args, sighting).schedule(source);
    this.#announced = sighting;
    try {
      return Reflect.apply(zoneTimers[source as TimerName], globalThis, args);
    } finally {
      this.#announced = undefined;
    }
  }

  /** Whether `task` comes from `setGlobalTimer`. */
  isSetting(task: Task): boolean {
    return this.#announced !== undefined || task.data instanceof TimerCall;
  }

  make(task: Task, plan: TimerPlan): VirtualTimer {
    const { source } = task;
    const asked = coerceDelay(delayOf(task, plan));
    const delay = this.#engine.standsForRealTime ? overflowing(asked) : asked;
    const sighting =
      (task.data as VirtualTaskData | undefined)?.sighting ??
      this.#announced ??
      this.sites.record(source, delay, this.#parent, this.#needsSite(delay));
    let standing = this.#engine.background.ofCaller;
    if (standing === 'foreground' && plan.background) standing = 'lenient';
    if (standing === 'foreground' && this.#isPicked(source, plan, delay, sighting))
      standing = 'declared';
    const timer = new VirtualTimer(this.#engine, task, plan, delay, standing, sighting);
    const isHonoured = plan.kind !== 'scripted' && !this.#engine.guest;
    if (delay > LONGEST_REAL_DELAY && !this.#warned && isHonoured) {
      this.#warned = true;
      Zone.root.run(() => console.warn(longDelayWarning(timer)));
    }
    return timer;
  }

  get #parent(): Sighting | undefined {
    return this.#engine.clock.running.at(-1)?.sighting;
  }

  #needsSite(delay: number): boolean {
    return (delay > LONGEST_REAL_DELAY && !this.#warned) || this.#picksBackground !== undefined;
  }

  #isPicked(source: string, { kind }: TimerPlan, delay: number, sighting: Sighting): boolean {
    if (!this.#picksBackground || kind === 'scripted') return false;
    try {
      return isPicked(
        this.#picksBackground,
        { source, delay, periodic: kind === 'interval' },
        sighting,
      );
    } catch (error) {
      // The code that set the timer might catch it.
      this.#engine.takeError(error);
      return false;
    }
  }
}
