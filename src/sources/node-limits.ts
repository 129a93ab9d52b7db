// The limits that Node keeps on timers of its own: a socket's idle limit, and those of `fetch`.
// Each stays a real timeout, as it may outlive the clock. Until then a virtual twin fires for it.
import {
  delayOf,
  type NodeTimeout,
  type TakenTimeout,
  takeOver,
} from '../platform/node-timeouts.js';
import { perSpec, type VirtualTime } from './source.js';

interface Following {
  readonly time: VirtualTime;
  readonly taken: TakenTimeout;
  /** Takes the twin off the clock. */
  stop(): void;
}

const followings = new WeakMap<NodeTimeout, Following>();

const limitsOn = perSpec((time) => {
  const limits = new Set<NodeTimeout>();
  time.whenClosed(() => limits.forEach((limit) => follow(limit, undefined, '')));
  return limits;
});

/** Has `timeout` count its delay on `time` from now on, or with none on real time. */
export function follow(timeout: NodeTimeout, time: VirtualTime | undefined, source: string): void {
  const before = followings.get(timeout);
  if (before?.time === time) return;
  before?.stop();
  before?.taken.handBack();
  if (!time) return;

  const stop = (): void => {
    followings.delete(timeout);
    limitsOn(time).delete(timeout);
    time.clearTimer(twin);
  };
  const taken = takeOver(timeout, { onRefresh: () => twin.refresh(), onClear: stop });
  const delay = delayOf(timeout);
  const twin = time.setTimer({ source, delay, callback: taken.fire, handle: 'Timeout' }) as {
    refresh(): void;
  };
  followings.set(timeout, { time, taken, stop });
  limitsOn(time).add(timeout);
}

export function isFollowing(timeout: NodeTimeout): boolean {
  return followings.has(timeout);
}
