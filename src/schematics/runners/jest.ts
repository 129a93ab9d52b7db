// A project whose own setup file starts jest-preset-angular.
import {
  findScript,
  importSetup,
  isAngular,
  isSetup,
  isZone,
  loads,
  SETUP,
} from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Target } from '../workspace/target.js';
import { findJestConfig, readSetupList, resolveEntries } from './jest-config.js';
import type { Scope, Suite } from './suite.js';

export const NX_JEST_BUILDERS = ['@nx/jest:jest', '@nrwl/jest:jest'];

const MANUAL =
  `Import the setup in the file that Jest's "setupFilesAfterEnv" names, above the import of ` +
  `jest-preset-angular:\n  import '${SETUP}';`;

/** `first` are the setup files that a builder runs ahead of those in the configuration. */
function setUp({ workspace }: Scope, config: string, first: readonly string[]): void {
  const { draft } = workspace;
  const list = readSetupList(draft, config, 'setupFilesAfterEnv');
  const entries = [...first, ...resolveEntries(draft, config, list)];
  if (loads(draft, entries, isSetup)) return;

  const host =
    entries.find((entry) => loads(draft, [entry], isAngular)) ??
    entries.find((entry) => loads(draft, [entry], isZone));
  if (!host) throw new Unsure(`No setup file that ${config} names imports Angular or zone.js.`);
  const file = findScript(draft, host);
  if (file) importSetup(draft, file);
  else if (host === entries[0]) list.add(SETUP, 'prepend');
  else throw new Unsure(`${config} runs other setup files ahead of ${host}.`);
}

/** A workspace may also have projects for Node or React, whose Jest is none of our business. */
function isForAngular({ workspace, project }: Scope, config: string): boolean {
  if (!project.isNx) return workspace.packages.has('jest-preset-angular');
  return workspace.draft.read(config).includes('jest-preset-angular');
}

function suitesOf(scope: Scope, config: string | undefined, first: string[] = []): Suite[] {
  if (!config || !isForAngular(scope, config)) return [];
  return [{ name: config, manual: MANUAL, setUp: () => setUp(scope, config, first) }];
}

/** The suite of a configuration that no target names: `npx jest` runs it, or Nx infers a target. */
export function jestSuitesIn(scope: Scope, folder: string): Suite[] {
  return suitesOf(scope, findJestConfig(scope.workspace.draft, folder));
}

export function nxJestSuites(scope: Scope, target: Target): Suite[] {
  const options = target.options();
  const config =
    options.path('jestConfig') ?? findJestConfig(scope.workspace.draft, scope.project.root);
  return suitesOf(scope, config, options.paths('setupFile'));
}
