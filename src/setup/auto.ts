import { sessionSpec } from '../compat/fake-async-test-zone-spec.js';
import { keepRunnerOnRealTime } from '../runners/index.js';
import { RunClock, run } from '../session/run-clock.js';

/** Puts the plain hooks and specs on one clock. Only the first call does anything. */
export function startRunClock(): void {
  keepRunnerOnRealTime();
  run.clock ??= new RunClock(sessionSpec);
}
