// What a script loads, found by following its relative imports.
import { posix } from 'node:path';
import type { Draft } from './draft.js';
import { ScriptFile } from './script-file.js';

export const SETUP = 'zone-fake-async/setup';

/** The modules that define `Zone`. Its plugins and `zone.js/testing` need it to be there already. */
const ZONE_CORE =
  /^zone\.js(\/(node|mix|(dist|bundles|fesm2015)\/zone(-(node|mix|evergreen|testing-bundle))?(\.\w+)*))?$/;
const PRESET_WITH_ZONE =
  /^jest-preset-angular(\/setup-jest|\/setup-env\/zone(\/index)?)?(\.m?js)?$/;

export const isSetup = (name: string): boolean => name === SETUP;
export const isZone = (name: string): boolean =>
  ZONE_CORE.test(name) || PRESET_WITH_ZONE.test(name);

/** The script that a path stands for, with or without its extension. */
export function findScript(draft: Draft, path: string): string | undefined {
  const base = posix.normalize(path);
  const guesses = ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => base + ending);
  const named = /\.[cm]?[jt]s$/.test(base) ? [base, base.replace(/js$/, 'ts')] : guesses;
  return named.find((file) => draft.exists(file));
}

function packagesOfImport(draft: Draft, from: string, name: string, seen: Set<string>): string[] {
  if (!name.startsWith('.')) return [name];
  const file = findScript(draft, posix.join(posix.dirname(from), name));
  return file ? packagesOfFile(draft, file, seen) : [];
}

function packagesOfFile(draft: Draft, file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  return new ScriptFile(draft, file)
    .imports()
    .flatMap(({ specifier }) => packagesOfImport(draft, file, specifier, seen));
}

/** Whether one of the entries, each a package or a path in the workspace, loads such a package. */
export function loads(
  draft: Draft,
  entries: readonly string[],
  matches: (name: string) => boolean,
): boolean {
  return entries.some((entry) => {
    const file = matches(entry) ? undefined : findScript(draft, entry);
    return (file ? packagesOfFile(draft, file, new Set()) : [entry]).some(matches);
  });
}

/** Imports the setup after zone.js, whose flags must come first, and otherwise before all else. */
export function importSetup(draft: Draft, file: string): void {
  const script = new ScriptFile(draft, file);
  const after = script
    .imports()
    .findLast(({ specifier }) =>
      packagesOfImport(draft, file, specifier, new Set()).some(
        (name) => isZone(name) || name.startsWith('zone.js/'),
      ),
    );
  script.addImport(SETUP, { after });
}
