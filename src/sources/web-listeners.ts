// Code that waits for the platform listens to it, and zone.js makes a task of each listener, an
// `onload` too. So such work is seen with no wrapper.
import { interceptTasks, listenerOf } from '../platform/zone-internals.js';
import type { CurrentWork } from './real-work.js';
import type { WorkList } from './source.js';
import { platformClass } from './web-classes.js';

/** Is told of a listener on `target`, with the list of the code that adds it, if that has one. */
export type ListenerWatch = (target: object, work: WorkList | undefined, task: Task) => void;

/** The events with which work ends. */
const ANSWERS = new Set('abort close complete error load message open success'.split(' '));

/** `watches` has an entry for each class of target. */
export function watchListeners(work: CurrentWork, watches: Record<string, ListenerWatch>): void {
  const classes = Object.entries(watches).flatMap(([name, watch]) => {
    const owner = platformClass(name);
    return owner ? [{ owner, watch }] : [];
  });
  interceptTasks((task) => {
    const listener = listenerOf(task);
    if (!listener || !ANSWERS.has(listener.eventName)) return;
    const { target } = listener;
    classes.find(({ owner }) => target instanceof owner)?.watch(target, work(), task);
  });
}
