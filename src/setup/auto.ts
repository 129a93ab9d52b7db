import { sessionSpec } from '../compat/fake-async-test-zone-spec.js';
import { CANNOT_RUN_ON_CLOCK } from '../reports/messages.js';
import { keepRunnerOnRealTime } from '../runners/index.js';
import { lives } from '../runners/lives.js';
import { vitest } from '../runners/vitest.js';
import { RunClock, run } from '../session/run-clock.js';

/** Puts the plain hooks and specs on one clock. Only the first call does anything. */
export function startRunClock(): void {
  if (run.clock) return;
  keepRunnerOnRealTime();
  run.clock = new RunClock(sessionSpec);
  const warn = (): void => console.warn(CANNOT_RUN_ON_CLOCK);
  // Vitest may have no global hook to tell us by, and its adapter has done what it can by now.
  if (vitest.isRunning() && !lives.areWrapped) warn();
  else lives.onUnwrappedSpec = warn;
}
