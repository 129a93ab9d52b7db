export { fakeAsync, type FakeAsync, type WrapOptions } from './api/fake-async.js';
export { configureFakeAsync, FakeAsyncTestZoneSpec, waitForAsync, withProxyZone } from '#core';
export type { FakeAsyncOptions } from './session/settings.js';
export {
  discardPeriodicTasks,
  flush,
  flushMicrotasks,
  jump,
  setSystemTime,
  tick,
  tickToNext,
} from './api/verbs.js';
export { flushAsync, realAsync, tickAsync } from './api/async-verbs.js';
export {
  assertNoPendingTasks,
  discardPendingTasks,
  inBackground,
  pendingTasks,
  timeline,
} from './api/pending.js';
export type { PendingTask } from './engine/timers/pending-task.js';
export { beginFakeAsync, endFakeAsync, resetFakeAsyncZone } from './api/begin-end.js';
export { matchObservable } from './observables/match-observable.js';
export type { TickOptions } from './compat/fake-async-test-zone-spec.js';
