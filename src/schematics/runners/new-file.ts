import { posix } from 'node:path';
import { lineEnding } from '../files/draft.js';
import { excludeFromProgram, includeInProgram } from '../files/tsconfig.js';
import { Unsure } from '../unsure.js';
import type { Options } from '../workspace/target.js';
import type { Scope } from './suite.js';

interface TestFile {
  readonly option: 'main' | 'providersFile' | 'setupFiles';
  readonly name: string;
  readonly code: string;
}

/** `name`, or else the first of `name-2`, `name-3` and so on that is usable. */
export function firstUsable(name: string, isUsable: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; !isUsable(candidate); count++) candidate = `${name}-${count}`;
  return candidate;
}

export function specTsconfig({ workspace, project }: Scope, options: Options): string {
  const tsconfig = options.path('tsConfig') ?? posix.join(project.root, 'tsconfig.spec.json');
  if (workspace.draft.exists(tsconfig)) return tsconfig;
  throw new Unsure(`${tsconfig}, which should list the files of the tests, does not exist.`);
}

/** Creates a source file that the tests compile and the build does not, and names it in an option. */
export function addTestFile(
  scope: Scope,
  options: Options,
  { option, name, code }: TestFile,
): void {
  const { workspace, project } = scope;
  const { draft } = workspace;
  const ofTests = [options, ...options.heirs(option)].map((each) => specTsconfig(scope, each));
  const text = code.replaceAll('\n', lineEnding(draft.read(specTsconfig(scope, options))));
  const base = firstUsable(
    posix.join(project.sourceRoot, name),
    (path) => !draft.exists(`${path}.ts`) || draft.read(`${path}.ts`) === text,
  );
  const file = `${base}.ts`;
  draft.write(file, text);
  for (const tsconfig of ofTests) includeInProgram(draft, tsconfig, file);
  for (const build of project.target('build')?.variants() ?? []) {
    const tsconfig = build.path('tsConfig');
    if (tsconfig && !ofTests.includes(tsconfig)) excludeFromProgram(draft, tsconfig, file);
  }
  if (option === 'setupFiles') options.append(option, file);
  else options.set(option, file);
}
