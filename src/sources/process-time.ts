import { withoutFakes } from '../platform/fake-timers.js';
import { continuing, elapsed } from './monotonic.js';
import { virtualMethod } from './patches.js';
import { perSpec, type Source, type VirtualTime } from './source.js';

const NS_PER_MS = 1_000_000;
const NS_PER_SECOND = 1_000_000_000n;

/** `process.hrtime`, `process.hrtime.bigint` and `process.uptime`. */
export const processTime: Source = (current) => {
  const { process } = globalThis;
  const hrtime = process && withoutFakes(process, 'hrtime');
  if (!hrtime?.bigint) return [];

  const realNanoseconds = hrtime.bigint;
  const startOf = perSpec(() => realNanoseconds());
  const nanoseconds = (time: VirtualTime): bigint =>
    startOf(time) + BigInt(Math.round(elapsed(time) * NS_PER_MS));

  const realUptime = process.uptime.bind(process);
  // On a whole second, so that whole seconds of difference are exact in floating point.
  const uptimeMs = continuing(() => Math.ceil(realUptime()) * 1000);

  return [
    ...virtualMethod(hrtime, 'bigint', current, nanoseconds),
    ...virtualMethod(process, 'hrtime', current, (time, [since], real) => {
      let total = nanoseconds(time);
      if (since !== undefined) {
        real(); // Throws Node's own error for a bad argument.
        total -= BigInt(since[0]) * NS_PER_SECOND + BigInt(since[1]);
      }
      // The nanoseconds are never negative, even in the difference to a later time.
      const rest = ((total % NS_PER_SECOND) + NS_PER_SECOND) % NS_PER_SECOND;
      return [Number((total - rest) / NS_PER_SECOND), Number(rest)];
    }),
    ...virtualMethod(process, 'uptime', current, (time) => uptimeMs(time) / 1000),
  ];
};
