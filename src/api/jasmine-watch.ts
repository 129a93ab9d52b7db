import { shared } from '../platform/shared-state.js';

type JasmineEvent = 'specStarted' | 'specDone';

interface JasmineEnv {
  addReporter(reporter: Partial<Record<JasmineEvent, () => void>>): void;
}

const watched = shared('watched-jasmine', (): Partial<Record<JasmineEvent, boolean>> => ({}));

/**
 * Has Jasmine call `listener` on each such event, unless one is listening already, and returns
 * whether it will. Call it during the run: before that, a helper may clear the reporters.
 */
export function watchJasmine(event: JasmineEvent, listener: () => void): boolean {
  const env = (globalThis as { jasmine?: { getEnv?(): JasmineEnv } }).jasmine?.getEnv?.();
  if (!env) return false;
  try {
    if (watched[event] === undefined) env.addReporter({ [event]: listener });
    return (watched[event] ??= true);
  } catch {
    // Parallel mode takes no reporters, so it is treated like any other runner.
    return (watched[event] = false);
  }
}
