// What a script loads, found by following its relative imports.
import { posix } from 'node:path';
import { ifSure } from '../unsure.js';
import type { Draft } from './draft.js';
import { type Import, ScriptFile } from './script-file.js';

export const SETUP = 'zone-fake-async/setup';

/** The modules that define `Zone`. Its plugins and `zone.js/testing` need it to be there already. */
const ZONE_CORE =
  /^zone\.js(\/(node|mix|(dist|bundles|fesm2015)\/zone(-(node|mix|evergreen|testing-bundle))?(\.\w+)*))?$/;
const PRESET_WITH_ZONE =
  /^jest-preset-angular(\/setup-jest|\/setup-env\/zone(\/index)?)?(\.m?js)?$/;
const ANALOG_WITH_ZONE =
  /^@analogjs\/(vitest-angular\/setup-zone|vite-plugin-angular\/setup-vitest)$/;
const ANGULAR = /^(@angular\/|jest-preset-angular|@analogjs\/vitest-angular\/setup-testbed)/;

const ENDINGS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '/index.ts', '/index.js'];

/** `auto` takes the place of the setup, and loads it. */
export const isSetup = (name: string): boolean => name === SETUP || name === 'zone-fake-async/auto';
export const isZone = (name: string): boolean =>
  [ZONE_CORE, PRESET_WITH_ZONE, ANALOG_WITH_ZONE].some((each) => each.test(name));
export const isAngular = (name: string): boolean => ANGULAR.test(name);

/** The script that a path stands for, with or without its extension. */
export function findScript(draft: Draft, path: string): string | undefined {
  const base = posix.normalize(path);
  const guesses = ENDINGS.map((ending) => base + ending);
  const named = /\.[cm]?[jt]s$/.test(base) ? [base, base.replace(/js$/, 'ts')] : guesses;
  return named.find((file) => draft.exists(file));
}

export function importedScript(draft: Draft, from: string, name: string): string | undefined {
  if (!name.startsWith('.')) return undefined;
  return findScript(draft, posix.join(posix.dirname(from), name));
}

export function packagesOfImport(
  draft: Draft,
  from: string,
  name: string,
  seen = new Set<string>(),
): string[] {
  const file = importedScript(draft, from, name);
  return file ? packagesOfFile(draft, file, seen) : [name];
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

/** Whether the text of a file, or of one that it loads, has such a passage. */
export function mentions(draft: Draft, file: string, passage: RegExp): boolean {
  const files = new Set<string>();
  // The files that were reached before a broken one still count.
  ifSure(() => packagesOfFile(draft, file, files));
  return [...files].some((each) => passage.test(ifSure(() => draft.read(each)) ?? ''));
}

/**
 * Imports the setup as late as it may come. That is after zone.js, whose flags must be set first,
 * but ahead of Angular, whose older versions keep the `fakeAsync` that they find when they load.
 */
export function importSetup(draft: Draft, file: string, importers: readonly string[] = []): void {
  const script = new ScriptFile(draft, file);
  const packagesOf = ({ specifier }: Import): string[] =>
    packagesOfImport(draft, file, specifier, new Set([...importers, file]));
  const angular = script.imports().find((each) => packagesOf(each).some(isAngular));
  if (!angular) {
    const zone = script.imports().findLast((each) => packagesOf(each).some(isZone));
    return script.addImport(SETUP, { after: zone?.statement });
  }
  const inner = importedScript(draft, file, angular.specifier);
  if (inner && packagesOf(angular).some(isZone)) importSetup(draft, inner, [...importers, file]);
  else script.addImport(SETUP, { after: script.statementBefore(angular) });
}
