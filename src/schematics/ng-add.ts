import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { indented, type Logger, report, setUpSuites } from './outcome.js';
import type { Scope } from './runners/suite.js';
import { keepZoneOut } from './runners/unit-test.js';
import { reasonOf } from './unsure.js';
import { findProjects } from './workspace/find-projects.js';
import type { ProjectEntry } from './workspace/project.js';
import { Workspace } from './workspace/workspace.js';

export interface NgAddOptions {
  readonly project?: string;
}

function protectProject(scope: Scope, logger: Logger): void {
  const { name } = scope.project;
  if (!scope.project.isLibrary) return;
  const risk = 'Angular 22 would load the new zone.js into its zoneless Vitest tests';
  try {
    keepZoneOut(scope);
    if (scope.workspace.draft.commit()) logger.info(`${name}: given empty polyfills, or ${risk}.`);
  } catch (error) {
    logger.warn(
      `${name}: could not check whether ${risk}. ${reasonOf(error)}\n` +
        indented('If it has such tests, give them this option:\n  "polyfills": []'),
    );
  }
}

function choose(entries: ProjectEntry[], wanted: string | undefined): ProjectEntry[] {
  if (wanted === undefined) return entries;
  const chosen = entries.filter(({ name }) => name === wanted);
  if (chosen.length > 0) return chosen;
  const names = entries.map(({ name }) => name).join(', ');
  throw new SchematicsException(
    `There is no project "${wanted}". Leave --project out, or name one of these: ${names}.`,
  );
}

function run(tree: Tree, context: SchematicContext, all: ProjectEntry[], wanted?: string): void {
  const { logger } = context;
  const chosen = choose(all, wanted);
  const hasZone = new Workspace(tree, all).packages.has('zone.js');
  const scopeOf = (entry: ProjectEntry): Scope => {
    const workspace = new Workspace(tree, all);
    return { workspace, project: workspace.open(entry) };
  };

  // Projects may share a file, so what each one lacks is tried out before any is edited.
  const lacking = chosen.filter((entry) => {
    const scope = scopeOf(entry);
    setUpSuites(scope);
    return scope.workspace.draft.hasEdits;
  });

  let suiteCount = 0;
  for (const entry of all) {
    if (chosen.includes(entry)) {
      const scope = scopeOf(entry);
      const outcome = setUpSuites(scope);
      scope.workspace.draft.commit();
      report(logger, entry.name, outcome, lacking.includes(entry));
      suiteCount += outcome.done.length + outcome.refused.length;
    }
    if (!hasZone) protectProject(scopeOf(entry), logger);
  }
  if (suiteCount === 0) {
    logger.warn(
      `Found no Angular tests in ${wanted ?? 'this workspace'}, so nothing loads the setup. ` +
        'Run this command again when there are some, or follow ' +
        'node_modules/zone-fake-async/docs/setup.md.',
    );
  }

  if (hasZone) return;
  const { packages, draft } = new Workspace(tree, all);
  packages.addZone();
  draft.commit();
  context.addTask(new NodePackageInstallTask());
}

/** Loads the setup ahead of the specs of each project. `nx add` finds it by its alias, `init`. */
export function ngAdd({ project }: NgAddOptions): Rule {
  return (tree, context) => findProjects(tree).then((all) => run(tree, context, all, project));
}
