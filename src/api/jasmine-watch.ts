import { shared } from '../platform/shared-state.js';
import { sessions } from './session.js';

interface JasmineEnv {
  addReporter(reporter: { specDone(): void }): void;
}

const watched = shared('watched-jasmine', () => new WeakMap<JasmineEnv, boolean>());

function abandonWaitingBody(): void {
  const { active } = sessions;
  if (active && !active.forgottenEnd) active.interrupt?.(undefined);
}

/**
 * Has Jasmine tell us when it is done with a spec whose body still waits. Returns whether it will.
 * Jasmine would blame a failure that came later on whichever suite was running by then.
 */
export function watchJasmine(): boolean {
  const env = (globalThis as { jasmine?: { getEnv?(): JasmineEnv } }).jasmine?.getEnv?.();
  if (!env) return false;
  if (!watched.has(env)) {
    try {
      env.addReporter({ specDone: abandonWaitingBody });
      watched.set(env, true);
    } catch {
      // Parallel mode takes no reporters. It runs in Node, where the next spec is safe regardless.
      watched.set(env, false);
    }
  }
  return watched.get(env)!;
}
