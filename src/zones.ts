export { ProxyZoneSpec } from './zone/proxy-zone-spec.js';
export { AsyncTestZoneSpec } from './zone/async-test-zone-spec.js';
export { TaskTrackingZoneSpec } from './zone/task-tracking-zone-spec.js';
export { LongStackTraceZoneSpec } from './zone/long-stack-trace-zone-spec.js';
