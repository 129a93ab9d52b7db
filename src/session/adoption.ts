// The option `adoptTimers`.
import { engineOf } from '../engine/current.js';
import type { Engine } from '../engine/engine.js';
import { enrol, strikeOff, type TimerFamily } from '../engine/timers/timer-ids.js';
import type { VirtualTaskData, VirtualTimer } from '../engine/timers/virtual-timer.js';
import { HANDLE_TASK_KEY, returnedFor } from '../platform/zone-internals.js';
import { cannotAdopt } from '../reports/messages.js';
import { lives } from '../runners/lives.js';
import { type RealTask, realTimers } from './real-timers.js';

const FRAME = 'requestAnimationFrame';

/** Lets the id that was given out for the real timer clear `timer`. Returns the way to undo that. */
function redirectId(id: number, timer: VirtualTimer): () => void {
  const families: TimerFamily[] = timer.source === FRAME ? ['Frame'] : ['Timeout', 'Interval'];
  for (const family of families) enrol(id, family, () => timer.engine.closed || timer.clear());
  return () => families.forEach((family) => strikeOff(id, family));
}

function redirectHandle(handle: object, timer: VirtualTimer): void {
  const acting = (act: () => void): PropertyDescriptor => ({
    configurable: true,
    value() {
      act();
      return handle;
    },
  });
  timer.engine.timersById.set(handle, timer);
  Object.defineProperties(handle, {
    [HANDLE_TASK_KEY]: { configurable: true, get: () => timer.clearingTask, set() {} },
    refresh: acting(() => timer.refresh()),
    close: acting(() => timer.clear()),
    [Symbol.dispose]: acting(() => timer.clear()),
  });
}

function adopt(engine: Engine, { task, sighting }: RealTask): (() => void) | undefined {
  const returned = returnedFor(task);
  const id = Number(returned);
  const data: VirtualTaskData = {
    ...task.data,
    handleId: undefined,
    virtualTimer: undefined,
    sighting,
  };
  if ('isRefreshable' in data) data.isRefreshable = false;
  const zone = engineOf(task.zone) === engine ? task.zone : engine.zone;
  // The new task comes first, so that no zone seems to have run out of work.
  zone.scheduleMacroTask(task.source, task.callback, data, () => {});
  task.zone.cancelTask(task);
  const timer = data.virtualTimer!;
  if (typeof returned === 'object') redirectHandle(returned, timer);
  return Number.isNaN(id) ? undefined : redirectId(id, timer);
}

/** Moves the timers of the spec's plain hooks onto its clock. Returns what to do when it ends. */
export function adoptTimers(engine: Engine): () => void {
  if (!lives.haveProxies) throw cannotAdopt("Import 'zone-fake-async/setup' before the specs.");
  const timers = realTimers.timersOfThisSpec().filter(({ isAtRoot }) => !isAtRoot);
  if (!lives.current) {
    throw cannotAdopt('This runner has no global beforeEach. Set the timers in fakeAsync.wrap().');
  }
  const undo = timers.map((timer) => adopt(engine, timer));
  return () => undo.forEach((step) => step?.());
}
