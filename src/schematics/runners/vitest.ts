// Vitest with Analog's plugin, whoever starts it.
import { posix } from 'node:path';
import { isAngular, loads, mentions } from '../files/modules.js';
import { ifSure, inContext } from '../unsure.js';
import { hasAngularSpecs } from '../workspace/specs.js';
import type { Options } from '../workspace/target.js';
import type { Scope, Suite } from './suite.js';
import { pathFrom, patternsOf, type Run, suitesOfParts, type Tool } from './tool.js';
import { UNIT_TEST_BUILDERS } from './unit-test.js';
import {
  firstFile,
  optionOf,
  type Part,
  partsOf,
  projectsOf,
  topOf,
  vitestConfigsIn,
} from './vitest-config.js';
import { addSetupFile, KEY, OWN_FILE, OWN_LINE, setupFilesOf } from './vitest-setup-files.js';

const ANALOG_BUILDER = '@analogjs/vitest-angular:test';
const ANALOG_PLUGIN = /@analogjs\/(vite-plugin-angular|platform)/;

const MANUAL =
  `Put this line in a new file, src/${OWN_FILE}.mjs:\n  ${OWN_LINE}\n` +
  `Then name that file first in Vitest's "${KEY}":\n` +
  `  ${KEY}: ['src/${OWN_FILE}.mjs', 'src/test-setup.ts'],`;

/** A workspace may also have Vitest for Node or React, and Analog for its build alone. */
function isForAngular({ workspace: { draft }, project }: Scope, part: Part, run: Run): boolean {
  const { layers } = part;
  const hasPlugin = layers.some((layer) =>
    layer.peek('plugins')?.uses((name) => ANALOG_PLUGIN.test(name)),
  );
  if (setupFilesOf(draft, part).some(({ name }) => loads(draft, [name], isAngular))) {
    // Angular's own builder reads such a file too, and loads the setup in its own way.
    const mayBeAngulars = project.targets.some(({ builder }) =>
      UNIT_TEST_BUILDERS.includes(builder),
    );
    return hasPlugin || !(run.isGuess && mayBeAngulars);
  }
  const hasTests = !run.isGuess || layers.some((layer) => layer.get('test'));
  return hasPlugin && hasTests && optionOf(layers, 'environment')?.text !== 'node';
}

function suitesOf(scope: Scope, run: Run): Suite[] {
  const { workspace, project } = scope;
  const hasAnalog = mentions(workspace.draft, run.config, ANALOG_PLUGIN);
  const suites = suitesOfParts(run, {
    manual: MANUAL,
    read: () => partsOf(workspace, run),
    isForAngular: (part) =>
      (part && ifSure(() => isForAngular(scope, part, run))) ??
      (hasAnalog || (!run.isGuess && hasAngularSpecs(workspace, project))),
    setUp: (part) => addSetupFile(workspace, part),
  });
  const context = `It runs ${hasAnalog ? "Analog's " : ''}Vitest from ${run.config}.`;
  return suites.map((suite) => ({ ...suite, setUp: () => inContext(context, suite.setUp) }));
}

/** Analog's builder takes a path from the project. Nx's executors take one from the workspace. */
function configOf({ workspace: { draft }, project }: Scope, options: Options): string | undefined {
  const named = options.path('configFile') ?? options.path('config');
  const isNx = project.isNx && options.target.builder !== ANALOG_BUILDER;
  if (!named) return isNx ? firstFile(draft, project.root, ['vite.config']) : undefined;
  const inProject = posix.join(project.root, named);
  return isNx || !draft.exists(inProject) ? named : inProject;
}

export const vitest: Tool = {
  program: 'vitest',
  builders: [
    ANALOG_BUILDER,
    '@analogjs/platform:vitest',
    '@nx/vitest:test',
    '@nx/vite:test',
    '@nrwl/vite:test',
  ],
  overrides: [KEY, 'workspace'],
  configsIn: vitestConfigsIn,
  configOf,
  projectPatterns(draft, run) {
    const { root = run.folder } = topOf(draft, run);
    return patternsOf(projectsOf(draft, run) ?? [], (path) => pathFrom(root, path));
  },
  suitesOf,
};
