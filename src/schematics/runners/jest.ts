// A project whose own setup file starts jest-preset-angular.
import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import {
  findScript,
  importSetup,
  isAngular,
  isSetup,
  isZone,
  loads,
  mentions,
  SETUP,
} from '../files/modules.js';
import { Value } from '../files/value.js';
import { ifSure, Unsure } from '../unsure.js';
import { mayHaveAngularSpecs } from '../workspace/specs.js';
import {
  entriesOf,
  findJestConfig,
  isPath,
  pathOf,
  presetFileOf,
  readJestConfig,
  resolveEntry,
  rootDirOf,
} from './jest-config.js';
import type { Scope, Suite } from './suite.js';
import { patternsOf, type Run, suitesOfParts, type Tool } from './tool.js';

const KEY = 'setupFilesAfterEnv';
const PRESET = 'jest-preset-angular';
const MANUAL =
  `Import the setup in the file that Jest's "${KEY}" names, above the import of ` +
  `${PRESET}:\n  import '${SETUP}';`;

/** What runs specs: a configuration, or a project that is written out in one. */
interface Part {
  readonly config: Value;
  readonly rootDir: string;
}

interface SetupFile {
  /** A path in the workspace, or the name of a package. */
  readonly name: string;
  /** The list that it heads, if it does. */
  readonly heads?: Value;
  readonly isMissing?: boolean;
}

function topOf(draft: Draft, run: Run): Part {
  const config = readJestConfig(draft, run.config);
  return { config, rootDir: rootDirOf(config, posix.dirname(run.config)) };
}

const projectsOf = ({ config }: Part): Value[] | undefined =>
  config.peek('projects')?.items('projects');

/** Jest runs the files of the preset first, and Nx adds those of the target last. */
function setupFilesOf(draft: Draft, { config, rootDir }: Part, run: Run): SetupFile[] {
  const preset = presetFileOf(draft, config, rootDir);
  const lists = [
    preset ? ifSure(() => Value.ofFile(draft, preset).get(KEY)) : undefined,
    config.get(KEY),
  ];
  const listed = lists.flatMap((list) =>
    entriesOf(list, KEY).map((entry, index) => {
      const name = resolveEntry(draft, rootDir, entry);
      const isMissing = isPath(entry) && name === pathOf(rootDir, entry) && !draft.exists(name);
      return { name, isMissing, heads: index === 0 ? list : undefined };
    }),
  );
  return [...listed, ...(run.moreSetupFiles ?? []).map((name) => ({ name }))];
}

/** Nothing, if its setup files cannot be read. */
function startsAngular(draft: Draft, part: Part, run: Run): boolean | undefined {
  const names = (): string[] => setupFilesOf(draft, part, run).map(({ name }) => name);
  return ifSure(() => loads(draft, names(), isAngular));
}

function partsOf(draft: Draft, run: Run): Part[] {
  const top = topOf(draft, run);
  const projects = projectsOf(top);
  if (!projects) return [top];
  const inline = projects
    .filter(({ text }) => text === undefined)
    .map((config) => ({ config, rootDir: rootDirOf(config, top.rootDir) }));
  // The list of projects may name the configuration's own folder.
  return startsAngular(draft, top, run) ? [top, ...inline] : inline;
}

function setUp(draft: Draft, part: Part, run: Run): void {
  const files = setupFilesOf(draft, part, run);
  const missing = files.find(({ isMissing }) => isMissing);
  if (missing) throw new Unsure(`${missing.name}, which ${run.config} names, does not exist.`);
  const loading = (matches: (name: string) => boolean): SetupFile | undefined =>
    files.find(({ name }) => loads(draft, [name], matches));
  if (loading(isSetup)) return;

  const host = loading(isAngular) ?? loading(isZone);
  if (!host) throw new Unsure(`No setup file that ${run.config} names imports Angular or zone.js.`);
  const file = findScript(draft, host.name);
  if (file) importSetup(draft, file);
  else if (host.heads) host.heads.insert(SETUP);
  else throw new Unsure(`${run.config} runs other setup files ahead of ${host.name}.`);
}

/**
 * A workspace may also have Jest for Node or React, which is none of our business. One sign can
 * mislead, as a preset that all projects share does, so it takes two.
 */
function isForAngular({ workspace, project }: Scope, run: Run, part?: Part): boolean {
  const { draft, packages } = workspace;
  const preset = part && presetFileOf(draft, part.config, part.rootDir);
  const isInline = part && part.config.node !== topOf(draft, run).config.node;
  const namesPreset = (file?: string): boolean =>
    !!file && mentions(draft, file, new RegExp(PRESET));
  const hasPreset = isInline
    ? part.config.uses(isAngular)
    : namesPreset(run.config) || (run.isDefault && !project.isNx && packages.has(PRESET));
  const signs = [
    hasPreset || namesPreset(preset),
    // A file that a script or a target names is not passed over just because it cannot be read.
    (part && startsAngular(draft, part, run)) ?? !(run.isGuess || run.isDefault),
    mayHaveAngularSpecs(workspace, project),
  ];
  return signs.filter(Boolean).length >= 2;
}

function suitesOf(scope: Scope, run: Run): Suite[] {
  const { draft } = scope.workspace;
  return suitesOfParts(run, {
    manual: MANUAL,
    read: () => partsOf(draft, run),
    isForAngular: (part) => isForAngular(scope, run, part),
    setUp: (part) => setUp(draft, part, run),
  });
}

export const jest: Tool = {
  program: 'jest',
  builders: ['@nx/jest:jest', '@nrwl/jest:jest'],
  overrides: [KEY, 'projects'],
  configsIn: (draft, folder) => [findJestConfig(draft, folder) ?? []].flat(),
  configOf: (_scope, options) => options.path('jestConfig'),
  projectPatterns(draft, run) {
    const top = topOf(draft, run);
    return patternsOf(projectsOf(top) ?? [], (path) => pathOf(top.rootDir, path));
  },
  suitesOf,
};
