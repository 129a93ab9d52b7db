import { posix } from 'node:path';
import ts from 'typescript';
import type { Draft } from './draft.js';
import { globSource } from './globs.js';
import { JsonFile } from './json-file.js';

type Lists = Partial<Record<'files' | 'include' | 'exclude', string[]>>;

/** The lists that choose a program's files, with those that `extends` hands down. */
function listsOf(draft: Draft, config: JsonFile): Lists {
  const inWorkspace = (path: string): string => posix.relative('/', path);
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: (path) => path.endsWith('.json') && draft.exists(inWorkspace(path)),
    readFile: (path) => draft.read(inWorkspace(path)),
  };
  const folder = posix.join('/', posix.dirname(config.name));
  return ts.parseJsonConfigFileContent({ ...(config.get([]) as object) }, host, folder).raw;
}

/** As in a tsconfig file, a pattern that names a folder stands for all that is in it. */
function matches(patterns: readonly string[] = [], folder: string, file: string): boolean {
  return patterns.some((pattern) => {
    const source = globSource(
      posix.join(folder, pattern.replace('${configDir}', '.')).replace(/\/$/, ''),
    );
    return source === '\\.' || new RegExp(`^${source}(/|$)`).test(file);
  });
}

/** What a tsconfig file says about one source file. */
interface Membership {
  readonly isExcluded: boolean;
  readonly isListed: boolean;
  readonly isIncluded: boolean;
  has(key: keyof Lists): boolean;
  addTo(key: keyof Lists): void;
}

function open(draft: Draft, tsconfig: string, file: string): Membership {
  const config = new JsonFile(draft, tsconfig);
  const folder = posix.dirname(tsconfig);
  const lists = listsOf(draft, config);
  const { files, exclude, include = files ? [] : ['**/*'] } = lists;
  const isExcluded = matches(exclude, folder, file);
  return {
    isExcluded,
    isListed: matches(files, folder, file),
    isIncluded: !isExcluded && matches(include, folder, file),
    has: (key) => config.get([key]) !== undefined,
    /** A list of the file's own replaces the one that it inherits, so it starts as a copy. */
    addTo(key) {
      const entry = posix.relative(`/${folder}`, `/${file}`);
      if (key === 'files' && !files && !lists.include) config.set(['include'], include);
      if (config.get([key])) config.append([key], entry);
      else config.set([key], [...(lists[key] ?? []), entry]);
    },
  };
}

export function isInProgram(draft: Draft, tsconfig: string, file: string): boolean {
  const { isListed, isIncluded } = open(draft, tsconfig, file);
  return isListed || isIncluded;
}

export function includeInProgram(draft: Draft, tsconfig: string, file: string): void {
  if (isInProgram(draft, tsconfig, file)) return;
  const program = open(draft, tsconfig, file);
  program.addTo(program.has('include') && !program.isExcluded ? 'include' : 'files');
}

export function excludeFromProgram(draft: Draft, tsconfig: string, file: string): void {
  const program = open(draft, tsconfig, file);
  if (program.isIncluded) program.addTo('exclude');
}
