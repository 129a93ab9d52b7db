// Which suites are a project's: those of its targets, of its scripts and of the tools' own files.
import { posix } from 'node:path';
import { ifSure, reasonOf, Unsure } from '../unsure.js';
import { hasAngularSpecs, mayHaveAngularSpecs } from '../workspace/specs.js';
import type { Target } from '../workspace/target.js';
import { defaultRuns, runsOfScript, runsOfTarget, scriptsIn, TOOLS } from './find-runs.js';
import { JEST_CLI_BUILDER, jestBuilderSuite } from './jest-builder.js';
import { jest } from './jest.js';
import { isKarma, karmaSuite } from './karma.js';
import { nameOf, refusedSuite, type Scope, type Suite } from './suite.js';
import type { Run } from './tool.js';
import { UNIT_TEST_BUILDERS, unitTestSuite } from './unit-test.js';

const RUNS_SPECS = /karma|jest|vitest|unit-test|web-test-runner/;
const RUNS_A_COMMAND = /^((nx|@nrwl\/workspace|@nx\/workspace):.*)?$/;

/** The suite of a builder whose own options load the setup. */
function builderSuite(scope: Scope, target: Target): Suite | undefined {
  if (isKarma(target)) return karmaSuite(scope, target);
  if (UNIT_TEST_BUILDERS.includes(target.builder)) return unitTestSuite(scope, target);
  if (target.builder === JEST_CLI_BUILDER) return jestBuilderSuite(scope, target);
  return undefined;
}

function covers(known: Run, run: Run): boolean {
  const optionsOf = (each: Run): string => [each.override, ...(each.moreSetupFiles ?? [])].join();
  return known.config === run.config && (run.isGuess || optionsOf(known) === optionsOf(run));
}

class Search {
  readonly suites: Suite[] = [];
  /** The runs that have given a suite. */
  private readonly runs: Run[] = [];

  constructor(private readonly scope: Scope) {}

  /** What cannot be read is one more suite to tell the owner of. It holds up no other. */
  private lookAt(name: string, look: () => void): void {
    try {
      look();
    } catch (error) {
      const reason = reasonOf(error);
      const { workspace, project } = this.scope;
      if (mayHaveAngularSpecs(workspace, project)) this.suites.push(refusedSuite(name, reason));
    }
  }

  private add(runs: readonly Run[]): void {
    for (const run of runs) {
      if (this.runs.some((known) => covers(known, run))) continue;
      this.lookAt(run.config, () => {
        const suites = run.tool.suitesOf(this.scope, run);
        if (suites.length > 0) this.runs.push(run);
        this.suites.push(...suites);
      });
    }
  }

  inTargets(): void {
    for (const target of this.scope.project.targets) {
      this.lookAt(nameOf(target), () => {
        const { builder, name } = target;
        const suite = builderSuite(this.scope, target);
        const isTool = TOOLS.some(({ builders }) => builders.includes(builder));
        if (suite) this.suites.push(suite);
        else if (isTool || RUNS_A_COMMAND.test(builder)) this.add(runsOfTarget(this.scope, target));
        else if (name === 'test' || RUNS_SPECS.test(builder)) {
          throw new Unsure(
            `Its "${name}" target has the builder "${builder}", which is unknown here.`,
          );
        }
      });
    }
  }

  /** A project that has moved to another tool often keeps its Karma target, so both are set up. */
  inFolder(folder: string, isOurs: (run: Run) => boolean): void {
    const { workspace, project } = this.scope;
    const { draft } = workspace;
    // The file of a Jest builder is only a part of what it runs, so it is no suite by itself.
    const builders = [JEST_CLI_BUILDER, ...jest.builders];
    const hasJestBuilder = project.targets.some(({ builder }) => builders.includes(builder));
    this.lookAt(posix.join(folder, 'package.json'), () => {
      for (const name of Object.keys(scriptsIn(draft, folder))) {
        this.lookAt(`the script "${name}"`, () =>
          this.add(runsOfScript(draft, folder, name).filter(isOurs)),
        );
      }
    });
    for (const tool of TOOLS.filter((each) => each !== jest || !hasJestBuilder)) {
      this.add(ifSure(() => defaultRuns(draft, tool, folder).filter(isOurs)) ?? []);
    }
  }

  /** A configuration outside the project may run its specs too, unless its own takes that place. */
  inWorkspace(): void {
    const { workspace, project } = this.scope;
    const ownTools = new Set(this.runs.map(({ tool }) => tool));
    const hasNoSuite = this.suites.length === 0;
    this.inFolder('', ({ config, tool, isDefault, isGuess }) => {
      const owner = workspace.rootOf(config);
      if (owner === project.root) return true;
      const mayShare =
        owner === undefined
          ? !(isDefault && isGuess && ownTools.has(tool))
          : owner === '' && hasNoSuite;
      return mayShare && (!project.isNx || hasAngularSpecs(workspace, project));
    });
  }
}

export function findSuites(scope: Scope): Suite[] {
  const { workspace, project } = scope;
  const search = new Search(scope);
  try {
    search.inTargets();
    if (project.root !== '') search.inFolder(project.root, () => true);
    search.inWorkspace();
  } catch (error) {
    return [refusedSuite('the project', reasonOf(error))];
  }
  if (search.suites.length > 0 || !hasAngularSpecs(workspace, project)) return search.suites;
  const reason = 'It has Angular specs, but no target or configuration that is known to run them.';
  return [refusedSuite('the project', reason)];
}
