import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import { JsonFile } from '../files/json-file.js';
import { findScript } from '../files/modules.js';
import { Value } from '../files/value.js';
import { Unsure } from '../unsure.js';
import { pathFrom } from './tool.js';

const NAMES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((end) => `jest.config.${end}`);

/** Jest runs the files of the first list before it has `it` and `expect`, and those of the second after. */
export type SetupKey = 'setupFiles' | 'setupFilesAfterEnv';

export function manifestWithJest(draft: Draft, folder: string): string | undefined {
  const manifest = posix.join(folder, 'package.json');
  const hasSection = draft.exists(manifest) && new JsonFile(draft, manifest).get(['jest']);
  return hasSection ? manifest : undefined;
}

export function findJestConfig(draft: Draft, folder: string): string | undefined {
  const file = NAMES.map((name) => posix.join(folder, name)).find((path) => draft.exists(path));
  return file ?? manifestWithJest(draft, folder);
}

export function readJestConfig(draft: Draft, file: string): Value {
  const content = Value.ofFile(draft, file);
  if (posix.basename(file) !== 'package.json') return content;
  const section = content.get('jest');
  if (section?.isObject) return section;
  throw new Unsure(`${file} keeps Jest's options elsewhere.`);
}

/** The folder that `<rootDir>` stands for, where `folder` is what it would be by default. */
export function rootDirOf(config: Value, folder: string): string {
  const named = config.peek('rootDir');
  if (named && named.text === undefined) throw named.computed('rootDir');
  return pathFrom(folder, named?.text ?? '.');
}

export const isPath = (entry: string): boolean => /^([./]|<rootDir>)/.test(entry);

export const pathOf = (rootDir: string, entry: string): string =>
  pathFrom(rootDir, entry.replace('<rootDir>', '.'));

/** Reads what is written out. An entry that takes running the file to know is unsure. */
export function entriesOf(list: Value | undefined, key: SetupKey): string[] {
  return (list?.items(key) ?? []).map(({ text }) => {
    if (text === undefined) throw list?.computed(key);
    return text;
  });
}

/** An entry as a path in the workspace, or as it is if it names a package. */
export function resolveEntry(draft: Draft, rootDir: string, entry: string): string {
  if (!isPath(entry)) return entry;
  const path = pathOf(rootDir, entry);
  // A path into node_modules names a package too, whose files are not ours to edit.
  const [, inPackage] = /(?:^|\/)node_modules\/(.*)/.exec(path) ?? [];
  return inPackage ?? findScript(draft, path) ?? path;
}

/** The file of a preset that is part of the workspace, as Nx's is. */
export function presetFileOf(draft: Draft, config: Value, rootDir: string): string | undefined {
  const preset = config.peek('preset')?.text;
  if (!preset || !isPath(preset)) return undefined;
  const path = pathOf(rootDir, preset);
  const files = [path, `${path}/jest-preset`].flatMap((each) => [
    findScript(draft, each),
    each.replace(/(\.json)?$/, '.json'),
  ]);
  return files.find((file) => file && draft.exists(file));
}
