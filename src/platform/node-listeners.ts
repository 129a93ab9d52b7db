import { builtin } from '#host';
import type { EventEmitter } from 'node:events';
import { listenerTasksOf } from './zone-internals.js';

type Listener = { listener?: Listener };

/**
 * zone.js has `emitter.listeners()` leave out those that it did not add itself: the earlier ones,
 * and all for `uncaughtException`. This brings them back.
 */
export function listAllListeners(): void {
  const events = builtin('events') as typeof import('node:events') | undefined;
  if (!events) return;
  const probe = new events.EventEmitter().on('uncaughtException', () => {});
  // Jest's test files share the class.
  if (probe.listeners('uncaughtException').length > 0) return;
  const { prototype } = events.EventEmitter;
  const { rawListeners } = prototype;
  prototype.listeners = new Proxy(prototype.listeners, {
    apply(_listeners, emitter: EventEmitter, [name]) {
      const tasks = listenerTasksOf(emitter, name);
      return rawListeners.call(emitter, name).map((raw) => {
        const added = (tasks.find(({ invoke }) => invoke === raw)?.callback ?? raw) as Listener;
        // `once` adds a wrapper.
        return added.listener ?? added;
      });
    },
  });
}
