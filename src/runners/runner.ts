import type { Patch } from '../sources/source.js';

/** All that the library knows of a test runner. */
export interface Runner {
  /** Whether this is the runner that has loaded the specs. */
  isRunning(): boolean;
  /** Whether zone.js's patch for it runs each spec inside a zone task. */
  readonly runsSpecsInTask: boolean;
  /** Matches the function in which it starts a spec's time limit, if zone.js can see that. */
  readonly setsTimeLimit?: RegExp;
  /** Called once by the setup, whichever runner is running: this one may load later. */
  prepare(): void;
  /** Has `listener` called before each spec that zone.js's patch would give a proxy of its own. */
  onNewProxy(listener: () => void): void;
  /** Has `listener` called after each spec, and returns whether it will be. */
  onSpecEnd(listener: () => void): boolean;
  /** Sends the verbs of its fake clock to the spec's clock. */
  fakeClock?(): Patch;
}

/** What holds of a runner that we do not know. An adapter states only where it differs. */
export const plainRunner: Runner = {
  isRunning: () => true,
  runsSpecsInTask: false,
  prepare() {},
  onNewProxy() {},
  onSpecEnd: () => false,
};
