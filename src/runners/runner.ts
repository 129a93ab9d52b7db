import type { Engine } from '../engine/engine.js';
import { lives } from './lives.js';

/** All that the library knows of a test runner. */
export interface Runner {
  /** Whether this is the runner that has loaded the specs. */
  isRunning(): boolean;
  /** Whether zone.js's patch for it runs each spec inside a zone task. */
  readonly runsSpecsInTask: boolean;
  /** Whether its time limits rest on timers or dates that it uses while a spec's clock runs. */
  readonly keepsTimeInSpecs: boolean;
  /** Called once by the setup, whichever runner is running: this one may load later. */
  prepare(): void;
  /** Called once by the setup, if this is the runner. */
  enlist(): void;
  /** Hooks into the runner, if it has loaded. It is called again and again. */
  connect(): void;
  /** Puts our wrapper around its hooks and specs. Called once, when the runner has loaded. */
  wrapCalls(): void;
  /** Has `listener` called after each spec, and returns whether it will be. */
  onSpecEnd(listener: () => void): boolean;
  printsCauseOf(error: unknown): boolean;
  /** Shows `text` with the spec that is running, if that fails. */
  showOnFailure(text: string): void;
  /** A count that rises with each expectation that fails without throwing. Call it in a spec. */
  quietFailures(): number;
  /** Makes its fake clock one with a spec's. Returns the way to part them, if they need parting. */
  joinClock(engine: Engine): (() => void) | void;
}

/** Any runner with a global `beforeEach` can at least tell us when a spec starts. */
export function markStartOfSpecs(): void {
  try {
    (globalThis as { beforeEach?(hook: () => void): void }).beforeEach?.(() => {
      if (lives.areWrapped) return;
      if (!lives.current) lives.onUnwrappedSpec?.();
      lives.current = { isSpec: true, proxy: 'shared' };
    });
  } catch {
    // A runner takes no hook once it is running. Then there is no telling specs apart.
  }
}

/** What holds of a runner that we do not know. An adapter states only where it differs. */
export const plainRunner: Runner = {
  isRunning: () => true,
  runsSpecsInTask: false,
  keepsTimeInSpecs: false,
  prepare() {},
  enlist() {},
  connect() {},
  wrapCalls: markStartOfSpecs,
  onSpecEnd: () => false,
  printsCauseOf: () => true,
  showOnFailure() {},
  quietFailures: () => 0,
  joinClock() {},
};
