// `#core`: all that has state, and all that the setup needs. It runs once in a process. The entry
// points, and the features that only they carry, reach it through these names alone.
import './compat/dropped-frame.js';

export {
  badArgument,
  checkBoolean,
  checkDuration,
  checkFunction,
  checkNotNegative,
  checkOptions,
  checkTime,
} from './api/arguments.js';
export { configureFakeAsync, OPTION_CHECKS } from './api/options.js';
export { waitForAsync, withProxyZone } from './api/proxy-zone.js';
export { oneTimer } from './clock/stop-rules.js';
export { serialOf } from './clock/timer.js';
export { markAsFakeAsync } from './compat/angular-hook.js';
export { FakeAsyncTestZoneSpec, sessionSpec } from './compat/fake-async-test-zone-spec.js';
export { currentEngine, requireEngine, specEngine } from './engine/current.js';
export { advanceTo, drain } from './engine/drains.js';
export { SPEC_KEY } from './engine/engine.js';
export { snapshot } from './engine/timers/pending-task.js';
export { isThenable, tracksContinuations } from './platform/continuations.js';
export { inRealMacrotask } from './platform/real-time.js';
export { nativeMicrotask, NativePromise } from './platform/zone-internals.js';
export { CreationSite, errorAt } from './reports/creation-site.js';
export { withLaterErrors } from './reports/later-errors.js';
export { leak, microtaskLeak, needsSession, unexpectedNextTimer } from './reports/messages.js';
export { parseStack } from './reports/parse-stack.js';
export { isError, show, showThrown } from './reports/show.js';
export { deepenStacks, limitStacks } from './reports/stack-depth.js';
export { stackLine, withoutMachinery } from './reports/stack-frames.js';
export { Timeline } from './reports/timeline.js';
export { ms, timerReport } from './reports/timer-report.js';
export { currentRunner } from './runners/index.js';
export { forgetEarlierSpies, resetBetweenSpecs } from './session/admission.js';
export { currentDriver } from './session/run-clock.js';
export { sessions } from './session/session.js';
export { settingsFor } from './session/settings.js';
export { Span } from './session/span.js';
export { SpecRun } from './session/spec-run.js';
export { startRunClock } from './setup/auto.js';
export { install } from './setup/install.js';
export { ProxyZoneSpec } from './zones/proxy-zone-spec.js';
export * as drains from './engine/drains.js';
