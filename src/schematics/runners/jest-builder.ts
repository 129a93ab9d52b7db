// This builder loads Angular ahead of the project's `setupFilesAfterEnv`, which is too late for the
// setup in a zoneless project and on an older Angular. So the setup goes in `setupFiles`.
import { posix } from 'node:path';
import { isSetup, loads, SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Options, Target } from '../workspace/target.js';
import { findJestConfig, readSetupList, resolveEntries } from './jest-config.js';
import { nameOf, type Scope, type Suite } from './suite.js';

export const JEST_CLI_BUILDER = '@angular-builders/jest:run';

/** The files that the builder merges, starting with the one that wins. */
function configsOf({ workspace, project }: Scope, options: Options): string[] {
  const named = options.path('config') ?? options.path('configPath') ?? 'jest.config.js';
  if (named.startsWith('{')) throw new Unsure('Its Jest configuration is written in a string.');
  return [posix.join(project.root, named), findJestConfig(workspace.draft, '') ?? []]
    .flat()
    .filter((config) => workspace.draft.exists(config));
}

function setUp(scope: Scope, options: Options): void {
  const { draft } = scope.workspace;
  // The target's option replaces the list of a configuration file, so it must not hide one.
  for (const config of options.list('setupFiles') ? [] : configsOf(scope, options)) {
    const list = readSetupList(draft, config, 'setupFiles');
    if (!list.entries) continue;
    if (!loads(draft, resolveEntries(draft, config, list), isSetup)) list.add(SETUP, 'append');
    return;
  }
  if (!loads(draft, options.paths('setupFiles'), isSetup)) options.append('setupFiles', SETUP);
}

export function jestBuilderSuite(scope: Scope, target: Target): Suite {
  return {
    name: nameOf(target),
    manual: `Name the setup in the project's Jest configuration:\n  setupFiles: ['${SETUP}'],`,
    setUp: () => target.variants().forEach((options) => setUp(scope, options)),
  };
}
