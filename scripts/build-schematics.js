import { copyFileSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

/**
 * The Angular CLI loads CommonJS, and supplies its own packages and TypeScript. jsonc-parser is
 * bundled, with its licence, so that people who never run the schematic install nothing for it.
 */
export async function buildSchematics() {
  const licence = readFileSync('node_modules/jsonc-parser/LICENSE.md', 'utf8');
  await build({
    entryPoints: ['src/schematics/ng-add.ts'],
    outfile: 'dist/schematics/ng-add.cjs',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'es2022',
    external: ['@angular-devkit/*', '@schematics/*', 'typescript'],
    // The main file of jsonc-parser is UMD, whose imports a bundler cannot follow.
    mainFields: ['module', 'main'],
    footer: { js: `/*! This file contains jsonc-parser.\n\n${licence}*/` },
    logLevel: 'warning',
  });
  for (const file of ['collection.json', 'schema.json']) {
    copyFileSync(`src/schematics/${file}`, `dist/schematics/${file}`);
  }
}
