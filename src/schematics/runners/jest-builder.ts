// This builder loads Angular ahead of the project's `setupFilesAfterEnv`, which is too late for the
// setup in a zoneless project and on an older Angular. So the setup goes in `setupFiles`.
import { posix } from 'node:path';
import { isSetup, loads, SETUP } from '../files/modules.js';
import type { Value } from '../files/value.js';
import { Unsure } from '../unsure.js';
import type { Options, Target } from '../workspace/target.js';
import {
  entriesOf,
  findJestConfig,
  manifestWithJest,
  readJestConfig,
  resolveEntry,
} from './jest-config.js';
import { nameOf, type Scope, type Suite } from './suite.js';

export const JEST_CLI_BUILDER = '@angular-builders/jest:run';
const KEY = 'setupFiles';

/** The files that the builder merges, starting with the one that wins. */
function configsOf({ workspace: { draft }, project }: Scope, options: Options): Value[] {
  const named = options.path('config') ?? options.path('configPath') ?? 'jest.config.js';
  if (named.startsWith('{')) throw new Unsure('Its Jest configuration is written in a string.');
  const shared = manifestWithJest(draft, '') ?? findJestConfig(draft, '');
  return [posix.join(project.root, named), shared ?? []]
    .flat()
    .filter((file) => draft.exists(file))
    .map((file) => readJestConfig(draft, file));
}

/** The builder merges two lists item by item, so only an addition to the longer one hides nothing. */
function listOfFiles(scope: Scope, options: Options): { entries: string[]; longest?: Value } {
  const configs = configsOf(scope, options);
  const withProjects = configs.find((config) => config.peek('projects'));
  if (withProjects) {
    throw new Unsure(`${withProjects.script.name} has projects, each with its own ${KEY}.`);
  }
  const lists = configs.flatMap((config) => config.get(KEY) ?? []);
  const [own = [], shared = []] = lists.map((list) => entriesOf(list, KEY));
  const longest = lists[shared.length > own.length ? 1 : 0];
  return { entries: [...own, ...shared.slice(own.length)], longest };
}

/** The builder passes nothing on to Jest for an empty list. */
const hasOption = (options: Options): boolean => options.paths(KEY).length > 0;

function hasSetup({ workspace: { draft } }: Scope, entries: readonly string[]): boolean {
  // The builder gives Jest its configuration as text, so `<rootDir>` is the workspace.
  return loads(
    draft,
    entries.map((entry) => resolveEntry(draft, '', entry)),
    isSetup,
  );
}

/** The option replaces the list of a file. So an heir that has such a list gets a copy of it. */
function addOption(scope: Scope, options: Options): string[] {
  const copies = options.heirs(KEY).flatMap((heir) => {
    const { entries } = listOfFiles(scope, heir);
    if (entries.length === 0) return [];
    if (entries.some((entry) => entry.startsWith('/'))) {
      throw new Unsure(`A configuration of "${options.target.name}" computes its ${KEY}.`);
    }
    heir.set(KEY, hasSetup(scope, entries) ? entries : [...entries, SETUP]);
    return [
      `the configuration "${heir.name}" now lists its ${KEY} in ${options.target.file}. ` +
        'That list replaces the one in its Jest file, so make later changes there.',
    ];
  });
  options.append(KEY, SETUP);
  return copies;
}

/** Returns the warnings. */
function setUp(scope: Scope, options: Options): string[] {
  if (hasOption(options)) {
    if (!hasSetup(scope, options.list(KEY) ?? [])) options.append(KEY, SETUP);
    return [];
  }
  const { entries, longest } = listOfFiles(scope, options);
  if (!longest) return addOption(scope, options);
  if (hasSetup(scope, entries)) return [];
  if (longest.isShared) {
    throw new Unsure(
      `Its ${KEY} come from a list in ${longest.script.name} that others may share.`,
    );
  }
  longest.insert(SETUP, entries.length - 1);
  return [];
}

export function jestBuilderSuite(scope: Scope, target: Target): Suite {
  return {
    name: nameOf(target),
    manual: `Name the setup in the project's Jest configuration:\n  ${KEY}: ['${SETUP}'],`,
    setUp: () =>
      target
        .variants()
        .flatMap((options) => setUp(scope, options))
        .join('\n'),
  };
}
