import { builtin } from '#host';
import { listenerTasksOf } from './zone-internals.js';

type Listener = { listener?: Listener };

/**
 * zone.js has `emitter.listeners()` leave out those that it did not add itself: the earlier ones,
 * and all for `uncaughtException`. This brings them back.
 */
export function listAllListeners(): void {
  const events = builtin('events') as typeof import('node:events') | undefined;
  if (!events) return;
  const { prototype } = events.EventEmitter;
  const { rawListeners } = prototype;
  prototype.listeners = function listeners(name) {
    const tasks = listenerTasksOf(this, name as string | symbol);
    return rawListeners.call(this, name).map((raw) => {
      const added = (tasks.find(({ invoke }) => invoke === raw)?.callback ?? raw) as Listener;
      // `once` adds a wrapper.
      return (added.listener ?? added) as () => void;
    });
  };
}
