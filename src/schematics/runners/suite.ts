import { SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Project } from '../workspace/project.js';
import type { Target } from '../workspace/target.js';
import type { Workspace } from '../workspace/workspace.js';

/** One way in which a project runs its specs. */
export interface Suite {
  /** What the output calls it. */
  readonly name: string;
  /** The lines to add by hand, for when `setUp` is unsure. */
  readonly manual: string;
  /** Changes nothing if the suite is set up already. It may return a warning for the owner. */
  setUp(): string | void;
}

export interface Scope {
  readonly workspace: Workspace;
  readonly project: Project;
}

const ANY_RUNNER =
  'Load the setup before the specs. If the test target has polyfills, end them with it:\n' +
  `  "polyfills": ["zone.js", "zone.js/testing", "${SETUP}"]\n` +
  'Or import it in a setup file, below zone.js and above anything that imports Angular:\n' +
  `  import '${SETUP}';`;

export const nameOf = (target: Target): string => `the "${target.name}" target`;

/** A suite that is known to exist, but cannot be set up. */
export function refusedSuite(name: string, reason: string, manual = ANY_RUNNER): Suite {
  return {
    name,
    manual,
    setUp() {
      throw new Unsure(reason);
    },
  };
}
