// The macrotasks that users' code has left on real time, and which spec each belongs to.
import { isAlias } from '../engine/timers/timer-ids.js';
import type { VirtualTaskData, VirtualTimer } from '../engine/timers/virtual-timer.js';
import type { RealWork } from '../engine/real-work.js';
import { CreationSite } from '../reports/creation-site.js';
import { realNow } from '../platform/real-time.js';
import { currentFrame, interceptMacroTasks } from '../platform/zone-internals.js';
import { type Sighting, SiteRecorder } from '../reports/site-recorder.js';
import { calls } from '../runners/calls.js';
import { type Life, lives } from '../runners/lives.js';
import { SHARED_TIMERS } from '../sources/global-timers.js';
import { PROXY_KEY } from '../zones/proxy-zone-spec.js';

export interface RealTask {
  readonly task: Task;
  /** Nothing, for what was set as the specs were loading. */
  readonly life: Life | undefined;
  /** Whether the code asked for the root zone, and so for no clock. */
  readonly isAtRoot: boolean;
  readonly setAt: number;
  /** What stands for it on the run's clock, if that has taken the place of real time. */
  readonly onRunClock: VirtualTimer | undefined;
  readonly delay: number;
  readonly sighting: Sighting;
}

const TIMERS: readonly string[] = [...SHARED_TIMERS, 'requestAnimationFrame'];
const REQUEST = 'XMLHttpRequest.send';
const FEWEST_TO_SWEEP = 32;

/** Whether the code that runs in `zone` is a user's, and not the runner's. */
export function isUsersCode(zone: Zone): boolean {
  return !lives.areWrapped || calls.isOnStack || calls.isAwaited || !!zone.get(PROXY_KEY);
}

class RealTasks {
  /** In the order they were set. Those that are over stay until the next sweep. */
  readonly #tasks = new Map<Task, RealTask>();
  /** Rises with each task. */
  added = 0;
  #sweepAt = FEWEST_TO_SWEEP;
  #sites = { life: lives.current, recorder: new SiteRecorder() };

  constructor() {
    interceptMacroTasks((task) => {
      const timer = (task.data as VirtualTaskData | undefined)?.virtualTimer;
      if (isAlias(task) || (timer && !timer.engine.standsForRealTime)) return;
      if (!lives.current || isUsersCode(task.zone)) this.#add(task, timer);
    });
  }

  isOfAnotherSpec(task: Task): boolean {
    const life = this.#tasks.get(task)?.life;
    // Where specs cannot be told apart, all that is there already is another's.
    return !lives.current || (life !== lives.current && (life?.isSpec ?? !lives.areWrapped));
  }

  /** The timers and frames that the running spec and its hooks have left. */
  timersOfThisSpec(): RealTask[] {
    return this.pending().filter(({ life }) => life && life === lives.current);
  }

  /** For each timer, of whichever spec, the real ms until it fires. */
  waits(): number[] {
    const now = realNow();
    return this.pending().map(({ task, setAt, delay, onRunClock: timer }) => {
      if (timer) return timer.dueAt - timer.engine.clock.now;
      return task.data?.isPeriodic ? delay : setAt + delay - now;
    });
  }

  pending(sources: readonly string[] = TIMERS): RealTask[] {
    this.#sweep();
    return [...this.#tasks.values()].filter(
      ({ task }) =>
        sources.includes(task.source) && (task.state === 'scheduled' || task.data?.isPeriodic),
    );
  }

  #add(task: Task, onRunClock: VirtualTimer | undefined): void {
    if (!onRunClock) this.added++;
    // A poller of an earlier spec stays that spec's, whenever it sets its next timer.
    const parent = calls.isOnStack ? undefined : this.#tasks.get(Zone.currentTask!);
    const life = parent ? parent.life : lives.current;
    // Code that resumes from a native `await` is in the root zone too, but in the bottom frame.
    const isAtRoot = !task.zone.get(PROXY_KEY) && (parent?.isAtRoot ?? !!currentFrame().parent);
    const delay = Number(task.data?.delay) || 0;
    if (this.#sites.life !== lives.current) {
      this.#sites = { life: lives.current, recorder: new SiteRecorder() };
    }
    const sighting =
      onRunClock?.sighting ??
      this.#sites.recorder.record(task.source, delay, parent?.sighting, false);
    this.#tasks.set(task, { task, life, isAtRoot, onRunClock, setAt: realNow(), delay, sighting });
    if (this.#tasks.size >= this.#sweepAt) this.#sweep();
  }

  #sweep(): void {
    for (const task of this.#tasks.keys()) {
      if (task.state === 'notScheduled' || task.state === 'unknown') this.#tasks.delete(task);
    }
    this.#sweepAt = Math.max(FEWEST_TO_SWEEP, 2 * this.#tasks.size);
  }
}

export const realTimers: RealTasks = new RealTasks();

/** Lists the real timeouts and XHRs of the running spec and its hooks as work that the clock waits for. */
export class HookTimeouts {
  readonly #work: RealWork;
  readonly #listed = new WeakSet<Task>();
  #added = 0;
  #firstLookAt: number | undefined;

  constructor(work: RealWork) {
    this.#work = work;
  }

  /** On one clock for the whole run, those of all specs count. */
  list(ofAllSpecs: boolean): void {
    if (this.#added === realTimers.added) return;
    this.#added = realTimers.added;
    // Those that come later share one allowance, or a poller would set the pace for ever.
    const since = this.#firstLookAt;
    this.#firstLookAt ??= realNow();
    const tasks = realTimers.pending([...TIMERS, REQUEST]);
    for (const { task, life, setAt, delay, sighting, onRunClock } of tasks) {
      if (!ofAllSpecs && (!life || life !== lives.current)) continue;
      if (onRunClock || task.data?.isPeriodic || this.#listed.has(task)) continue;
      this.#listed.add(task);
      this.#work.add({
        name: `A real ${task.source}`,
        kind: 'waiting',
        site: sighting.site ?? new CreationSite(),
        dueAt: task.source === REQUEST ? undefined : setAt + delay,
        since,
        isPending: () => task.state === 'scheduled',
      });
    }
  }
}
