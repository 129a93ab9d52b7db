import type { Engine } from '../engine/engine.js';
import { hasRootHook, latestSpecStart } from './root-hook.js';

/** All that the library knows of a test runner. */
export interface Runner {
  /** Whether this is the runner that has loaded the specs. */
  isRunning(): boolean;
  /** Whether zone.js's patch for it runs each spec inside a zone task. */
  readonly runsSpecsInTask: boolean;
  /** Whether its time limits rest on timers or dates that it uses while a spec's clock runs. */
  readonly keepsTimeInSpecs: boolean;
  /** Whether each spec should get a proxy zone of its own, as under zone.js's patch. */
  wantsProxyPerSpec(): boolean;
  /** Called once by the setup, whichever runner is running: this one may load later. */
  prepare(): void;
  /** Hooks into the runner, if it has loaded. It is called again and again. */
  connect(): void;
  canTellSpecsApart(): boolean;
  /** A mark of the present, for `isThisSpec`. */
  moment(): unknown;
  /** Whether `moment` lies within the spec that is running, or its `beforeEach` hooks. */
  isThisSpec(moment: unknown): boolean;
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

/** What holds of a runner that we do not know. An adapter states only where it differs. */
export const plainRunner: Runner = {
  isRunning: () => true,
  runsSpecsInTask: false,
  keepsTimeInSpecs: false,
  wantsProxyPerSpec: () => false,
  prepare() {},
  connect() {},
  canTellSpecsApart: hasRootHook,
  moment: latestSpecStart,
  isThisSpec: (moment) => moment !== undefined && moment === latestSpecStart(),
  onSpecEnd: () => false,
  printsCauseOf: () => true,
  showOnFailure() {},
  quietFailures: () => 0,
  joinClock() {},
};
