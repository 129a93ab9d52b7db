export { ProxyZoneSpec } from '#core';
export { AsyncTestZoneSpec } from './zones/async-test-zone-spec.js';
export { TaskTrackingZoneSpec } from './zones/task-tracking-zone-spec.js';
export { LongStackTraceZoneSpec } from './zones/long-stack-trace-zone-spec.js';
