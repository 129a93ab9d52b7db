import type { Project } from '../workspace/project.js';
import type { Workspace } from '../workspace/workspace.js';

/** One way in which a project runs its specs. */
export interface Suite {
  /** The lines to add by hand, for when `setUp` is unsure. */
  readonly manual: string;
  /** Changes nothing if the suite is set up already. */
  setUp(): void;
}

/** Why the workspace lists zone.js: for the project's own sake, only as this library's peer, or not at all. */
export type ZoneReason = 'wanted' | 'peer' | 'absent';

export interface Scope {
  readonly workspace: Workspace;
  readonly project: Project;
  readonly zone: ZoneReason;
}
