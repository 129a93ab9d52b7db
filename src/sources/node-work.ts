// The short real work of Node's own modules: the file system, zlib and crypto.
import { whileTracking } from '../platform/continuations.js';
import { watchNodeRequests } from '../platform/node-internals.js';
import { currentZone } from '../platform/zone-internals.js';
import { REAL_WORK_KEY, workOf } from './real-work.js';
import type { Source, WorkList } from './source.js';

export const nodeWork: Source = (current) => {
  const work = workOf(current);
  const hook = watchNodeRequests({
    start: (name, isPending) => work()?.start(name, 'short', { isPending }),
    // A socket or a process never holds the clock. It only shows that `realAsync` has cause to wait.
    open: (type) => (currentZone().get(REAL_WORK_KEY) as WorkList | undefined)?.start(type, 'open'),
  });
  if (hook) whileTracking(hook);
  return [];
};
