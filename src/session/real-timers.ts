// The macrotasks that users' code has left on real time, and which spec each belongs to.
import type { VirtualTaskData } from '../engine/timers/virtual-timer.js';
import type { RealWork } from '../engine/real-work.js';
import { CreationSite } from '../reports/creation-site.js';
import { realNow } from '../platform/real-time.js';
import { interceptMacroTasks } from '../platform/zone-internals.js';
import { type Sighting, SiteRecorder } from '../reports/site-recorder.js';
import { currentRunner } from '../runners/index.js';
import { specStartedInCurrentTask } from '../runners/root-hook.js';
import { isSetThroughGlobal, SHARED_TIMERS } from '../sources/global-timers.js';
import { PROXY_KEY } from '../zones/proxy-zone-spec.js';

export interface RealTask {
  readonly task: Task;
  readonly moment: unknown;
  readonly setAt: number;
  readonly delay: number;
  /** Nothing, without the setup. */
  readonly sighting: Sighting | undefined;
}

const TIMERS: readonly string[] = [...SHARED_TIMERS, 'requestAnimationFrame'];
const FEWEST_TO_SWEEP = 32;

/**
 * A runner sets its time limits through functions that it took when it loaded, in the zone that it
 * runs in, and before a spec has given that zone a delegate.
 */
export function isRunnersTimer({ source, zone }: Task): boolean {
  if (isSetThroughGlobal() || !SHARED_TIMERS.includes(source)) return false;
  if (zone === Zone.root) return true;
  return zone.getZoneWith(PROXY_KEY) === zone && !zone.get(PROXY_KEY).getDelegate();
}

class RealTasks {
  /** In the order they were set. Those that are over stay until the next sweep. */
  readonly #tasks = new Map<Task, RealTask>();
  /** Rises with each task. */
  added = 0;
  #sweepAt = FEWEST_TO_SWEEP;
  #sites: { moment: unknown; recorder: SiteRecorder } | undefined;

  constructor() {
    interceptMacroTasks((task) => {
      const isVirtual = (task.data as VirtualTaskData | undefined)?.virtualTimer;
      if (!isVirtual && !isRunnersTimer(task)) this.#add(task);
    });
  }

  /** Whether hooks can be seen from the start, as they can under the setup. */
  get isComplete(): boolean {
    return this.#sites !== undefined;
  }

  startRecordingSites(): void {
    this.#sites = { moment: undefined, recorder: new SiteRecorder() };
  }

  isOfThisSpec(task: Task): boolean {
    return currentRunner().isThisSpec(this.#tasks.get(task)?.moment);
  }

  /** The timers and frames that the running spec's hooks have left, outside the root zone. */
  timersOfThisSpec(): RealTask[] {
    return this.#pendingTimers().filter(
      ({ task }) => task.zone.get(PROXY_KEY) !== undefined && this.isOfThisSpec(task),
    );
  }

  /** Whether a timer, of whichever spec, will fire within so many real ms. */
  hasOneDueWithin(ms: number): boolean {
    const now = realNow();
    return this.#pendingTimers().some(
      ({ task, setAt, delay }) => (task.data?.isPeriodic ? delay : setAt + delay - now) <= ms,
    );
  }

  #pendingTimers(): RealTask[] {
    this.#sweep();
    return [...this.#tasks.values()].filter(
      ({ task }) =>
        TIMERS.includes(task.source) && (task.state === 'scheduled' || task.data?.isPeriodic),
    );
  }

  #add(task: Task): void {
    const runner = currentRunner();
    this.added++;
    // A poller of an earlier spec stays that spec's, whenever it sets its next timer.
    const parent = specStartedInCurrentTask() ? undefined : this.#tasks.get(Zone.currentTask!);
    const moment = parent ? parent.moment : runner.moment();
    const delay = Number(task.data?.delay) || 0;
    if (this.#sites && !runner.isThisSpec(this.#sites.moment)) {
      this.#sites = { moment: runner.moment(), recorder: new SiteRecorder() };
    }
    const sighting = this.#sites?.recorder.record(task.source, delay, parent?.sighting, false);
    this.#tasks.set(task, { task, moment, setAt: realNow(), delay, sighting });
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

/** Lists the real timeouts of the running spec and its hooks as work that the clock waits for. */
export class HookTimeouts {
  readonly #work: RealWork;
  readonly #listed = new WeakSet<Task>();
  #added = 0;
  #firstLookAt: number | undefined;

  constructor(work: RealWork) {
    this.#work = work;
  }

  list(): void {
    if (this.#added === realTimers.added) return;
    this.#added = realTimers.added;
    // Those that come later share one allowance, or a poller would set the pace for ever.
    const since = this.#firstLookAt;
    this.#firstLookAt ??= realNow();
    for (const { task, setAt, delay, sighting } of realTimers.timersOfThisSpec()) {
      if (task.data?.isPeriodic || this.#listed.has(task)) continue;
      this.#listed.add(task);
      this.#work.add({
        name: `A real ${task.source}`,
        kind: 'waiting',
        site: sighting?.site ?? new CreationSite(),
        dueAt: setAt + delay,
        since,
        isPending: () => task.state === 'scheduled',
      });
    }
  }
}
