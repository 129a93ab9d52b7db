import { posix } from 'node:path';
import { findScript, importSetup, isSetup, isZone, loads, SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Options, Target } from '../workspace/target.js';
import { findJestConfig, readJestConfig } from './jest-config.js';
import type { Scope, Suite } from './suite.js';

const CLI_BUILDER = '@angular-builders/jest:run';
export const JEST_BUILDERS = [CLI_BUILDER, '@nx/jest:jest', '@nrwl/jest:jest'];

const MANUAL =
  `Import the setup in the file that Jest's "setupFilesAfterEnv" names. It goes below the ` +
  `import of jest-preset-angular, or above it if that is the zoneless one:\n  import '${SETUP}';`;

const isAngular = (name: string): boolean => /^(@angular\/|jest-preset-angular)/.test(name);

interface Source {
  readonly config: string;
  /** Setup files that a builder runs ahead of those in the configuration. */
  readonly first?: readonly string[];
  /** Whether a builder loads zone.js and starts Angular's test environment itself. */
  readonly isStarted?: boolean;
}

function setUp({ workspace, project }: Scope, { config, first = [], isStarted }: Source): void {
  const { draft } = workspace;
  const { rootDir = '.', setupFiles, addSetupFile } = readJestConfig(draft, config);
  const resolve = (entry: string): string => {
    if (!/^(\.|<rootDir>)/.test(entry)) return entry;
    const path = posix.join(posix.dirname(config), rootDir, entry.replace('<rootDir>', '.'));
    const file = findScript(draft, path);
    if (!file) throw new Unsure(`${path}, which ${config} names, does not exist.`);
    return file;
  };
  const entries = [...first, ...setupFiles.map(resolve)];
  if (loads(draft, entries, isSetup)) return;

  const host =
    entries.find((entry) => loads(draft, [entry], isZone)) ??
    entries.find((entry) => loads(draft, [entry], isAngular));
  const file = host && findScript(draft, host);
  if (file) return importSetup(draft, file);
  if (isStarted || (host && isZone(host))) return addSetupFile(SETUP);
  throw new Unsure(`No setup file that ${config} names starts the tests of ${project.name}.`);
}

/** An Nx workspace also has projects for Node or React, whose Jest is none of our business. */
function isForAngular({ workspace, project }: Scope, config: string): boolean {
  if (!project.isNx) return workspace.packages.sectionOf('jest-preset-angular') !== undefined;
  return workspace.draft.read(config).includes('jest-preset-angular');
}

/** The suite of a configuration that no target names: `npx jest` runs it, or Nx infers a target. */
export function jestSuitesIn(scope: Scope, folder: string): Suite[] {
  const config = findJestConfig(scope.workspace.draft, folder);
  if (!config || !isForAngular(scope, config)) return [];
  return [{ manual: MANUAL, setUp: () => setUp(scope, { config }) }];
}

function cliBuilderSource({ workspace, project }: Scope, options: Options): Source {
  const { draft, packages } = workspace;
  if (options.get('zoneless') ?? packages.isAtLeast('@angular-builders/jest', 21)) {
    throw new Unsure(`${CLI_BUILDER} starts zoneless tests before a setup file can load zone.js.`);
  }
  const named = options.path('config') ?? options.path('configPath') ?? 'jest.config.js';
  const own = posix.join(project.root, named);
  const config = draft.exists(own) ? own : findJestConfig(draft, '');
  if (!config) throw new Unsure('It has no Jest configuration file.');
  return { config, isStarted: true };
}

export function jestSuites(scope: Scope, target: Target): Suite[] {
  const options = target.options();
  if (target.builder === CLI_BUILDER) {
    const manual =
      `Name the setup in the project's Jest configuration:\n  setupFilesAfterEnv: ['${SETUP}'],\n` +
      `For zoneless tests, name it earlier instead:\n  setupFiles: ['${SETUP}'],`;
    return [{ manual, setUp: () => setUp(scope, cliBuilderSource(scope, options)) }];
  }
  const config = options.path('jestConfig');
  if (!config) return jestSuitesIn(scope, scope.project.root);
  if (!isForAngular(scope, config)) return [];
  const first = options.paths('setupFile');
  return [{ manual: MANUAL, setUp: () => setUp(scope, { config, first }) }];
}
