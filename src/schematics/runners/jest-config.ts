import { posix } from 'node:path';
import ts from 'typescript';
import type { Draft } from '../files/draft.js';
import { isObject, JsonFile } from '../files/json-file.js';
import { findScript } from '../files/modules.js';
import { ScriptFile } from '../files/script-file.js';
import { Unsure } from '../unsure.js';

const NAMES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((end) => `jest.config.${end}`);

/** Jest runs the files of the first list before it has `it` and `expect`, and those of the second after. */
export type SetupKey = 'setupFiles' | 'setupFilesAfterEnv';

/** One of the lists of setup files in a Jest configuration. */
export interface SetupList {
  readonly rootDir: string | undefined;
  /** Undefined if the configuration has no such list. */
  readonly entries: readonly string[] | undefined;
  /** The list must exist. */
  add(entry: string, end: 'append' | 'prepend'): void;
}

export function findJestConfig(draft: Draft, folder: string): string | undefined {
  const file = NAMES.map((name) => posix.join(folder, name)).find((path) => draft.exists(path));
  if (file) return file;
  const manifest = posix.join(folder, 'package.json');
  const hasSection = draft.exists(manifest) && new JsonFile(draft, manifest).get(['jest']);
  return hasSection ? manifest : undefined;
}

function readJson(draft: Draft, name: string, key: SetupKey): SetupList {
  const file = new JsonFile(draft, name);
  const section = posix.basename(name) === 'package.json' ? ['jest'] : [];
  if (!isObject(file.get(section))) throw new Unsure(`${name} keeps Jest's options elsewhere.`);
  const rootDir = file.get([...section, 'rootDir']);
  const list = file.get([...section, key]);
  if (list !== undefined && !Array.isArray(list)) throw new Unsure(`${key} in ${name} is no list.`);
  return {
    rootDir: typeof rootDir === 'string' ? rootDir : undefined,
    entries: list?.map(String),
    add: (entry, end) => file[end]([...section, key], entry),
  };
}

function readScript(draft: Draft, name: string, key: SetupKey): SetupList {
  const script = new ScriptFile(draft, name);
  const computed = (what: string): Unsure => new Unsure(`${name} computes ${what}.`);
  const config = script.defaultExport();
  if (!config || !ts.isObjectLiteralExpression(config)) throw computed('its configuration');

  const valueOf = (wanted: string): ts.Expression | undefined => {
    const index = config.properties.findLastIndex(
      (property) => property.name?.getText().replace(/['"]/g, '') === wanted,
    );
    const property = config.properties[index];
    if (!property) return undefined;
    const mayBeReplaced = config.properties.slice(index).some(ts.isSpreadAssignment);
    if (mayBeReplaced || !ts.isPropertyAssignment(property)) throw computed(wanted);
    return script.literalOf(property.initializer);
  };
  const textOf = (node: ts.Expression, what: string): string => {
    if (ts.isStringLiteralLike(node)) return node.text;
    throw computed(what);
  };

  const rootDir = valueOf('rootDir');
  const list = valueOf(key);
  if (list && !ts.isArrayLiteralExpression(list)) throw computed(key);
  if (!list && config.properties.some(ts.isSpreadAssignment)) {
    throw new Unsure(`${name} may take its ${key} from an object that it spreads.`);
  }
  return {
    rootDir: rootDir?.getText() === '__dirname' ? '.' : rootDir && textOf(rootDir, 'rootDir'),
    entries: list?.elements.map((item) => textOf(item, key)),
    add: (entry, end) => list && script[end](list, script.quote(entry)),
  };
}

/** Reads what is written out in the file. A value that takes running it to know is unsure. */
export function readSetupList(draft: Draft, name: string, key: SetupKey): SetupList {
  return (name.endsWith('.json') ? readJson : readScript)(draft, name, key);
}

/** Each entry as a path in the workspace, or as it is if it names a package. */
export function resolveEntries(draft: Draft, name: string, list: SetupList): string[] {
  const { rootDir = '.', entries = [] } = list;
  return entries.map((entry) => {
    if (!/^(\.|<rootDir>)/.test(entry)) return entry;
    const path = posix.join(posix.dirname(name), rootDir, entry.replace('<rootDir>', '.'));
    // A path into node_modules names a package too, whose files are not ours to edit.
    const [, inPackage] = /(?:^|\/)node_modules\/(.*)/.exec(path) ?? [];
    const file = inPackage ?? findScript(draft, path);
    if (!file) throw new Unsure(`${path}, which ${name} names, does not exist.`);
    return file;
  });
}
