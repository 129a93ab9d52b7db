import { currentEngine } from '../../engine/current.js';
import type { Engine } from '../../engine/engine.js';

const welcoming = new WeakSet<Engine>();

export function welcomeRunnerClocks(engine: Engine): void {
  welcoming.add(engine);
}

/**
 * The clock that a runner's is one with for the calling code: a session's, or one that was forked
 * by hand. Anywhere else the runner's clock is entirely itself.
 */
export function specEngine(): Engine | undefined {
  const engine = currentEngine();
  return engine && (welcoming.has(engine) || !engine.ownZone) ? engine : undefined;
}

export function offClock<T>(action: () => T): T {
  return Zone.root.run(action);
}
