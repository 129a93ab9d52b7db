import { spareTimerId, timersReturnHandles, zoneTimers } from '../../platform/real-time.js';

/** Real ids count up from 1, so these never meet one that is pending. */
let nextHiddenId = 2 ** 29;

/**
 * An id that no real timer has. One that a user may see comes from the platform's own series, as
 * code clears every timer by counting down from a new id.
 */
export function newTimerId(source: string, isSeen: boolean): number {
  if (!isSeen || timersReturnHandles) return nextHiddenId++;
  return spareTimerId(source === 'requestAnimationFrame') as number;
}

const FUNCTIONS_OF = {
  Timeout: ['setTimeout', 'clearTimeout'],
  Interval: ['setInterval', 'clearInterval'],
  Frame: ['requestAnimationFrame', 'cancelAnimationFrame'],
} as const;

export type TimerFamily = keyof typeof FUNCTIONS_OF;

let enrolling: { id: number; clear: () => void } | undefined;

/** Timers set in this zone never run. Each stands in, under its id, for the timer being enrolled. */
const aliasZone = Zone.root.fork({
  name: 'timer aliases',
  onScheduleTask(_delegate, _current, _target, task) {
    task.data!.handleId = enrolling!.id;
    task.cancelFn = enrolling!.clear;
    return task;
  },
});

export function isAlias(task: Task): boolean {
  return task.zone === aliasZone;
}

/**
 * Lets a clearing function find the timer by its id. zone.js gives each its own table
 * of ids, and the only way into a table is to set a timer of that family.
 */
export function enrol(id: number, family: TimerFamily, clear: () => void): void {
  enrolling = { id, clear };
  aliasZone.run(zoneTimers[FUNCTIONS_OF[family][0]], globalThis, [() => {}]);
  enrolling = undefined;
}

/** Takes the id out of that family's table, which would keep the timer alive for ever. */
export function strikeOff(id: number, family: TimerFamily): void {
  zoneTimers[FUNCTIONS_OF[family][1]].call(globalThis, id);
}
