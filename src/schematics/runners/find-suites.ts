import { posix } from 'node:path';
import { reasonOf, Unsure } from '../unsure.js';
import { hasAngularSpecs, mayHaveAngularSpecs } from '../workspace/specs.js';
import type { Target } from '../workspace/target.js';
import { JEST_CLI_BUILDER, jestBuilderSuite } from './jest-builder.js';
import { jestSuitesIn, NX_JEST_BUILDERS, nxJestSuites } from './jest.js';
import { isKarma, karmaSuite } from './karma.js';
import { nameOf, refusedSuite, type Scope, type Suite } from './suite.js';
import { UNIT_TEST_BUILDERS, unitTestSuite } from './unit-test.js';

const JEST_BUILDERS = [JEST_CLI_BUILDER, ...NX_JEST_BUILDERS];
const RUNS_SPECS = /karma|jest|vitest|unit-test|web-test-runner/;
const VITE_CONFIGS = ['vite', 'vitest'].flatMap((tool) =>
  ['ts', 'mts', 'js', 'mjs'].map((end) => `${tool}.config.${end}`),
);
const RUNS_A_COMMAND = /^(nx:.*)?$/;

function suitesOf(scope: Scope, target: Target): Suite[] {
  const { builder, name } = target;
  if (isKarma(target)) return [karmaSuite(scope, target)];
  if (UNIT_TEST_BUILDERS.includes(builder)) return [unitTestSuite(scope, target)];
  if (NX_JEST_BUILDERS.includes(builder)) return nxJestSuites(scope, target);
  if (builder === JEST_CLI_BUILDER) return [jestBuilderSuite(scope, target)];
  if (RUNS_A_COMMAND.test(builder) || (name !== 'test' && !RUNS_SPECS.test(builder))) return [];
  if (!mayHaveAngularSpecs(scope.workspace, scope.project)) return [];
  throw new Unsure(`Its "${name}" target has the builder "${builder}", which is unknown here.`);
}

/** Nx infers a test target from such a file, so no builder gives it away. */
function refuseAnalog({ workspace: { draft }, project }: Scope): void {
  const config = VITE_CONFIGS.map((name) => posix.join(project.root, name)).find(
    (file) => draft.exists(file) && draft.read(file).includes('@analogjs/'),
  );
  if (config) throw new Unsure(`It runs Analog's Vitest from ${config}, which is unknown here.`);
}

/** What cannot be read is one more suite to tell the owner of. It holds up no other. */
function orRefused(name: string, find: () => Suite[]): Suite[] {
  try {
    return find();
  } catch (error) {
    return [refusedSuite(name, reasonOf(error))];
  }
}

function allSuites(scope: Scope): Suite[] {
  const { workspace, project } = scope;
  const { targets, root, isNx } = project;
  const suites = targets.flatMap((target) =>
    orRefused(nameOf(target), () => suitesOf(scope, target)),
  );
  if (suites.length === 0) refuseAnalog(scope);
  if (targets.some(({ builder }) => JEST_BUILDERS.includes(builder))) return suites;

  // A project that has moved to Jest often keeps its Karma target, so both are set up.
  const own = jestSuitesIn(scope, root);
  const rootIsTaken = workspace.projects.some((each) => each.root === '');
  const mayShareRoot = !isNx && own.length === 0 && (suites.length === 0 || !rootIsTaken);
  return [...suites, ...(mayShareRoot ? jestSuitesIn(scope, '') : own)];
}

export function findSuites(scope: Scope): Suite[] {
  const suites = orRefused('the project', () => allSuites(scope));
  if (suites.length > 0 || !hasAngularSpecs(scope.workspace, scope.project)) return suites;
  const reason = 'It has Angular specs, but no target or configuration that is known to run them.';
  return [refusedSuite('the project', reason)];
}
