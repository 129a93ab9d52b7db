import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/, from the top. Those in one row do not know each other. */
const LAYERS = [
  ['setup'],
  ['observables', 'races'],
  ['api'],
  ['compat'],
  ['session'],
  ['runners'],
  ['zones'],
  ['engine'],
  ['sources', 'reports'],
  ['platform', 'clock'],
];

/** These have files that are built into an entry point, and reach the rest through `#core`. */
const IN_ENTRIES = ['observables', 'races', 'api', 'zones'];

const inSource = (folder) => `./src/${folder}`;
const onlyFrom = (target, allowed) => ({
  target: inSource(target),
  from: './src',
  except: [target, ...allowed].map((path) => `./${path}`),
  message: 'Imports point down only: see docs/architecture.md.',
});
const zones = [
  onlyFrom('schematics', []),
  ...LAYERS.flatMap((row, depth) =>
    row.map((folder) =>
      onlyFrom(folder, [
        ...LAYERS.slice(depth + 1).flat(),
        ...(IN_ENTRIES.includes(folder) ? ['core.ts'] : []),
      ]),
    ),
  ),
];

export default defineConfig(
  globalIgnores(['dist', '.tmp']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,cts,mts}'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.cts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.cts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Users' builds compile await down or leave it native, and the clock must not care which.
      'no-restricted-syntax': ['error', ':function[async=true]'],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { ...globals.node, Zone: 'readonly' } },
  },
  {
    files: ['spec/**/*.{js,cjs}'],
    languageOptions: { globals: { ...globals.browser, ...globals.jasmine } },
  },
);
