// The unit-test builder takes its polyfills from a build target. It has its own option from 22.3.
import { posix } from 'node:path';
import { JsonFile, type JsonObject } from '../files/json-file.js';
import { Unsure } from '../unsure.js';
import type { Project } from '../workspace/project.js';
import type { Options, Target } from '../workspace/target.js';
import { firstUsable, specTsconfig } from './new-file.js';
import type { Scope } from './suite.js';

const NAME = 'zone-fake-async';
const TAKES_POLYFILLS = /:(application|browser|browser-esbuild)$/;
const PACKAGES_A_LIBRARY = /:(ng-packagr|ng-packagr-lite|package|library)$/;

interface Build {
  readonly owner: Project;
  readonly target: Target;
  readonly configurations: readonly string[];
}

/** It wraps Angular's builder, but its schema refuses `polyfills` and its build target needs a full name. */
export const CUSTOM_ESBUILD = '@angular-builders/custom-esbuild:unit-test';

export const hasPolyfillsOption = ({ workspace }: Scope, { builder }: Target): boolean =>
  builder !== CUSTOM_ESBUILD && workspace.packages.isAtLeast('@angular/build', 22, 3);

function buildOf({ workspace, project }: Scope, options: Options): Build {
  const specifier = options.string('buildTarget') ?? '::development';
  const [projectName, targetName, named] = specifier.split(':');
  const owner = projectName ? workspace.projects.find(({ name }) => name === projectName) : project;
  const target = owner?.target(targetName || 'build');
  if (!owner || !target) throw new Unsure(`Its build target "${specifier}" does not exist.`);
  return { owner, target, configurations: named?.split(',') ?? target.defaultConfigurations };
}

/** The options that the tests get their polyfills from. */
export function polyfillsSource(scope: Scope, options: Options): Options {
  if (options.get('polyfills') !== undefined) return options;
  const { target, configurations } = buildOf(scope, options);
  return target.options(configurations);
}

/** An application's polyfills default to an empty list. A library's are not even that. */
export function lacksPolyfills(scope: Scope, options: Options): boolean {
  if (options.get('polyfills') !== undefined) return false;
  return PACKAGES_A_LIBRARY.test(buildOf(scope, options).target.builder);
}

/** What the builder takes from `ng-package.json` when it builds a library's tests. */
function libraryOptions(
  { workspace }: Scope,
  { owner, target, configurations }: Build,
): JsonObject {
  const path =
    target.options(configurations).path('project') ?? posix.join(owner.root, 'ng-package.json');
  const file = new JsonFile(workspace.draft, path);
  const assets = file.get(['assets']);
  const inlineStyleLanguage = file.get(['inlineStyleLanguage']);
  const folders = [file.get(['lib', 'styleIncludePaths']) ?? []].flat();
  const includePaths = folders.map((folder) => posix.join(posix.dirname(path), String(folder)));
  return {
    ...(assets ? { assets } : {}),
    ...(inlineStyleLanguage ? { inlineStyleLanguage } : {}),
    ...(includePaths.length > 0 ? { stylePreprocessorOptions: { includePaths } } : {}),
  };
}

/** Returns a build target like the present one, but with these polyfills. Only tests will use it. */
function addTestBuild(scope: Scope, options: Options, polyfills: readonly string[]): string {
  const build = buildOf(scope, options);
  const { owner, target, configurations } = build;
  if (TAKES_POLYFILLS.test(target.builder)) {
    const name = firstUsable(NAME, (each) => !target.configurations.includes(each));
    target.options([name]).set('polyfills', polyfills);
    return `${owner.name}:${target.name}:${[...configurations, name].join(',')}`;
  }
  if (!PACKAGES_A_LIBRARY.test(target.builder)) {
    throw new Unsure(`Its tests are built by "${target.builder}", which may take no polyfills.`);
  }
  const { project } = scope;
  const name = firstUsable(NAME, (each) => !project.target(each));
  project.addTarget(name, '@angular/build:application', {
    tsConfig: specTsconfig(scope, options),
    polyfills,
    ...libraryOptions(scope, build),
  });
  return `${project.name}:${name}`;
}

/** Gives the tests these polyfills, and leaves those of the project's own build as they are. */
export function setTestPolyfills(scope: Scope, options: Options, wanted: readonly string[]): void {
  const source = polyfillsSource(scope, options);
  const present = source.list('polyfills');
  if (present?.join() === wanted.join()) return;
  const isOnlyForTests = source === options || options.string('buildTarget')?.endsWith(NAME);
  const added = wanted.at(-1);
  if (isOnlyForTests && added && present?.join() === wanted.slice(0, -1).join()) {
    source.append('polyfills', added);
  } else if (hasPolyfillsOption(scope, options.target)) options.set('polyfills', wanted);
  else options.set('buildTarget', addTestBuild(scope, options, wanted));
}
