import { posix } from 'node:path';
import { SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Target } from '../workspace/target.js';
import { JEST_CLI_BUILDER, jestBuilderSuite } from './jest-builder.js';
import { jestSuitesIn, NX_JEST_BUILDERS, nxJestSuites } from './jest.js';
import { KARMA_BUILDERS, karmaSuite } from './karma.js';
import type { Scope, Suite } from './suite.js';
import { UNIT_TEST_BUILDERS, unitTestSuite } from './unit-test.js';

const JEST_BUILDERS = [JEST_CLI_BUILDER, ...NX_JEST_BUILDERS];
const RUNS_SPECS = /karma|jest|vitest|unit-test|web-test-runner/;
const VITE_CONFIGS = ['vite', 'vitest'].flatMap((tool) =>
  ['ts', 'mts', 'js', 'mjs'].map((end) => `${tool}.config.${end}`),
);
const RUNS_A_COMMAND = /^(nx:.*)?$/;

export const ANY_RUNNER =
  'Load the setup before the specs. If the test target has polyfills, end them with it:\n' +
  `  "polyfills": ["zone.js", "zone.js/testing", "${SETUP}"]\n` +
  'Or import it in a setup file, below zone.js and above anything that imports Angular:\n' +
  `  import '${SETUP}';`;

function suitesOf(scope: Scope, target: Target): Suite[] {
  const { builder, name } = target;
  if (KARMA_BUILDERS.includes(builder)) return [karmaSuite(scope, target)];
  if (UNIT_TEST_BUILDERS.includes(builder)) return [unitTestSuite(scope, target)];
  if (NX_JEST_BUILDERS.includes(builder)) return nxJestSuites(scope, target);
  if (builder === JEST_CLI_BUILDER) return [jestBuilderSuite(scope, target)];
  if (RUNS_A_COMMAND.test(builder) || (name !== 'test' && !RUNS_SPECS.test(builder))) return [];
  throw new Unsure(`Its "${name}" target has the builder "${builder}", which is unknown here.`);
}

/** Nx infers a test target from such a file, so no builder gives it away. */
function refuseAnalog({ workspace: { draft }, project }: Scope): void {
  const config = VITE_CONFIGS.map((name) => posix.join(project.root, name)).find(
    (file) => draft.exists(file) && draft.read(file).includes('@analogjs/'),
  );
  if (config) throw new Unsure(`It runs Analog's Vitest from ${config}, which is unknown here.`);
}

export function findSuites(scope: Scope): Suite[] {
  const { workspace, project } = scope;
  const { targets, root, isNx } = project;
  const suites = targets.flatMap((target) => suitesOf(scope, target));
  if (suites.length === 0) refuseAnalog(scope);
  if (targets.some(({ builder }) => JEST_BUILDERS.includes(builder))) return suites;

  // A project that has moved to Jest often keeps its Karma target, so both are set up.
  const own = jestSuitesIn(scope, root);
  const rootIsTaken = workspace.projects.some((each) => each.root === '');
  const mayShareRoot = !isNx && own.length === 0 && (suites.length === 0 || !rootIsTaken);
  return [...suites, ...(mayShareRoot ? jestSuitesIn(scope, '') : own)];
}
