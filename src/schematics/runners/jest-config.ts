import { posix } from 'node:path';
import ts from 'typescript';
import type { Draft } from '../files/draft.js';
import { JsonFile } from '../files/json-file.js';
import { ScriptFile } from '../files/script-file.js';
import { Unsure } from '../unsure.js';

const KEY = 'setupFilesAfterEnv';
const NAMES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((end) => `jest.config.${end}`);

export interface JestConfig {
  readonly rootDir: string | undefined;
  readonly setupFiles: readonly string[];
  addSetupFile(name: string): void;
}

export function findJestConfig(draft: Draft, folder: string): string | undefined {
  const file = NAMES.map((name) => posix.join(folder, name)).find((path) => draft.exists(path));
  if (file) return file;
  const manifest = posix.join(folder, 'package.json');
  const hasSection = draft.exists(manifest) && new JsonFile(draft, manifest).get(['jest']);
  return hasSection ? manifest : undefined;
}

function readJson(draft: Draft, name: string): JestConfig {
  const file = new JsonFile(draft, name);
  const section = posix.basename(name) === 'package.json' ? ['jest'] : [];
  const rootDir = file.get([...section, 'rootDir']);
  return {
    rootDir: typeof rootDir === 'string' ? rootDir : undefined,
    setupFiles: [file.get([...section, KEY]) ?? []].flat().map(String),
    addSetupFile: (entry) => file.append([...section, KEY], entry),
  };
}

function readScript(draft: Draft, name: string): JestConfig {
  const script = new ScriptFile(draft, name);
  const computed = (what: string): Unsure => new Unsure(`${name} computes ${what}.`);
  const config = script.defaultExport();
  if (!config || !ts.isObjectLiteralExpression(config)) throw computed('its configuration');

  const valueOf = (key: string): ts.Expression | undefined => {
    const index = config.properties.findLastIndex(
      (property) => property.name?.getText().replace(/['"]/g, '') === key,
    );
    const property = config.properties[index];
    if (!property) return undefined;
    const mayBeReplaced = config.properties.slice(index).some(ts.isSpreadAssignment);
    if (mayBeReplaced || !ts.isPropertyAssignment(property)) throw computed(key);
    return script.literalOf(property.initializer);
  };
  const textOf = (node: ts.Expression, key: string): string => {
    if (ts.isStringLiteralLike(node)) return node.text;
    throw computed(key);
  };

  const rootDir = valueOf('rootDir');
  const list = valueOf(KEY);
  if (list && !ts.isArrayLiteralExpression(list)) throw computed(KEY);
  return {
    rootDir: rootDir?.getText() === '__dirname' ? '.' : rootDir && textOf(rootDir, 'rootDir'),
    setupFiles: list?.elements.map((item) => textOf(item, KEY)) ?? [],
    addSetupFile(entry) {
      if (!list) throw new Unsure(`${name} has no ${KEY} of its own.`);
      script.append(list, script.quote(entry));
    },
  };
}

/** Reads what is written out in the file. A value that takes running it to know is unsure. */
export function readJestConfig(draft: Draft, name: string): JestConfig {
  return name.endsWith('.json') ? readJson(draft, name) : readScript(draft, name);
}
