// Whether a project is any of our business, where its test runner does not say.
import { ifSure } from '../unsure.js';
import type { Project } from './project.js';
import type { Workspace } from './workspace.js';

const SPEC = /\.(spec|test)\.[cm]?[jt]sx?$/;
const IMPORTS_ANGULAR =
  /(from|import|require\()\s*['"](@angular\/|@testing-library\/angular|@ngneat\/spectator|ng-mocks)/;

function specsOf(workspace: Workspace, project: Project): string[] {
  return workspace.draft.files.filter(
    (file) =>
      file.startsWith(project.root) && SPEC.test(file) && workspace.rootOf(file) === project.root,
  );
}

export function hasAngularSpecs(workspace: Workspace, project: Project): boolean {
  return specsOf(workspace, project).some((file) =>
    IMPORTS_ANGULAR.test(ifSure(() => workspace.draft.read(file)) ?? ''),
  );
}

/** A project of `angular.json` counts until its specs show otherwise. Nx has all kinds of project. */
export function mayHaveAngularSpecs(workspace: Workspace, project: Project): boolean {
  if (hasAngularSpecs(workspace, project)) return true;
  return !project.isNx && specsOf(workspace, project).length === 0;
}
