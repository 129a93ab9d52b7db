import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { ANY_RUNNER, findSuites } from './runners/find-suites.js';
import type { Scope } from './runners/suite.js';
import { hasImpliedZone, keepZoneOut } from './runners/unit-test.js';
import { Unsure } from './unsure.js';
import { findProjects } from './workspace/find-projects.js';
import type { ProjectEntry } from './workspace/project.js';
import { Workspace } from './workspace/workspace.js';

type Logger = SchematicContext['logger'];

export interface NgAddOptions {
  readonly project?: string;
}

function reasonOf(error: unknown): string {
  if (error instanceof Unsure) return error.message;
  throw error;
}

const indented = (text: string): string => text.replace(/^/gm, '  ');

/** Returns whether the project is set up now. If it is not, none of its files has changed. */
function setUpProject(scope: Scope, logger: Logger): boolean {
  const { name } = scope.project;
  let manual = ANY_RUNNER;
  try {
    const suites = findSuites(scope);
    if (suites.length === 0) {
      logger.info(`${name}: skipped, as it has no Angular test target or Jest configuration.`);
      return false;
    }
    manual = [...new Set(suites.map((suite) => suite.manual))].join('\n');
    const wasImplied = hasImpliedZone(scope);
    for (const suite of suites) suite.setUp();
    logger.info(`${name}: ${scope.workspace.draft.commit() ? 'set up' : 'already set up'}.`);
    if (wasImplied) {
      logger.warn(
        `${name}: its tests had zone-based change detection, because zone.js is installed, and ` +
          'they keep it. To make them zoneless, remove "zone.js" from their polyfills and run ' +
          'this command again.',
      );
    }
    return true;
  } catch (error) {
    logger.warn(`${name}: left alone. ${reasonOf(error)}\n${indented(manual)}`);
    return false;
  }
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
  const chosen = choose(all, wanted);
  const hasZone = new Workspace(tree, all).packages.has('zone.js');

  for (const entry of all) {
    const newScope = (): Scope => {
      const workspace = new Workspace(tree, all);
      return { workspace, project: workspace.open(entry) };
    };
    const isSetUp = chosen.includes(entry) && setUpProject(newScope(), context.logger);
    if (!isSetUp && !hasZone) protectProject(newScope(), context.logger);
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
