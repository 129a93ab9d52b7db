// The real work of Node's own modules. What ends with one callback is listed here, and the rest in
// the files that this one puts to work.
import { builtin } from '#host';
import { whileTracking } from '../platform/continuations.js';
import { cancellingIfRefused, watchNodeResources } from '../platform/node-resources.js';
import { isIdleLimit, isUndiciTimeout } from '../platform/node-timeouts.js';
import { currentZone } from '../platform/zone-internals.js';
import { watchDatagrams } from './node-datagrams.js';
import { followUndiciTick, watchFetch } from './node-fetch.js';
import { follow, isFollowing } from './node-limits.js';
import { virtualExports } from './node-modules.js';
import { watchProcesses } from './node-processes.js';
import { listRealTimer } from './node-real-timers.js';
import { noteHttp2, watchSockets } from './node-sockets.js';
import type { VirtualCall } from './patches.js';
import { REAL_WORK_KEY, workOf } from './real-work.js';
import type { CurrentTime, Patch, Source, WorkList } from './source.js';

function watchResources(current: CurrentTime): void {
  const work = workOf(current);
  whileTracking(
    watchNodeResources({
      wantsRequests: () => work() !== undefined,
      request: ({ name, isLocal, isPending }) =>
        work()!.start(name, isLocal ? 'short' : 'waiting', { isPending }),
      timeout(timeout) {
        const time = current();
        if (!time || isFollowing(timeout)) return;
        if (isIdleLimit(timeout)) follow(timeout, time, "A socket's idle limit");
        else if (isUndiciTimeout(timeout)) followUndiciTick(timeout, time);
        else listRealTimer(time.realWork, timeout);
      },
      http2(handle, isSession) {
        const time = current();
        if (time) noteHttp2(time, handle, isSession);
      },
      // It shows that `realAsync` has cause to wait.
      open: (type) =>
        (currentZone().get(REAL_WORK_KEY) as WorkList | undefined)?.start(type, 'open'),
    }),
  );
}

/** The functions of `fs` that take a callback may throw, and then never call it. */
function watchRefusals(current: CurrentTime): Patch[] {
  const fs = builtin('fs') as object;
  const call: VirtualCall = (_time, _args, real) => cancellingIfRefused(real);
  const names = Object.keys(fs).filter(
    (name) => `${name}Sync` in fs && Object.getOwnPropertyDescriptor(fs, name)!.value,
  );
  return virtualExports(fs, current, Object.fromEntries(names.map((name) => [name, call])));
}

export const nodeWork: Source = (current) => {
  if (!builtin('async_hooks')) return [];
  watchResources(current);
  watchFetch(current);
  return [watchRefusals, watchSockets, watchDatagrams, watchProcesses].flatMap((it) => it(current));
};
