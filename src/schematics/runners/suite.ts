import type { Project } from '../workspace/project.js';
import type { Workspace } from '../workspace/workspace.js';

/** One way in which a project runs its specs. */
export interface Suite {
  /** The lines to add by hand, for when `setUp` is unsure. */
  readonly manual: string;
  /** Changes nothing if the suite is set up already. */
  setUp(): void;
}

export interface Scope {
  readonly workspace: Workspace;
  readonly project: Project;
}
