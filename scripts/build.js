import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { buildSchematics } from './build-schematics.js';

const ENTRIES = ['index', 'setup', 'marbles', 'races', 'zones'];
/** Bundled, as it has no CommonJS build. Its licence ships beside the bundles. */
const STACK_PARSER = './node_modules/error-stack-parser-es';

/**
 * Each entry is one self-contained file, so zone.js always loads before the code that needs it.
 * The file names carry the package's name: reports use it to leave our frames out of a stack.
 */
function bundle(entryPoints, format) {
  return build({
    entryPoints,
    format,
    outdir: 'dist',
    entryNames: 'zone-fake-async-[name]',
    outExtension: { '.js': format === 'esm' ? '.mjs' : '.cjs' },
    bundle: true,
    packages: 'external',
    external: ['#before-zone', '#host'],
    alias: { 'error-stack-parser-es/lite': `${STACK_PARSER}/dist/lite.mjs` },
    // Lets Node find the named exports of a CommonJS file.
    platform: 'node',
    target: 'es2022',
    // The bundlers of older Angular versions cannot parse them.
    supported: { 'import-attributes': false, 'import-assertions': false },
    sourcemap: true,
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    logLevel: 'warning',
  });
}

/** Only what the entry exports, so that no internal type becomes a promise to users. */
async function bundleTypes(entry) {
  const types = await rollup({
    input: `.tmp/types/${entry}.d.ts`,
    external: (id) => /^[#\w]/.test(id) && !id.includes('.tmp'),
    treeshake: { moduleSideEffects: false },
    plugins: [dts()],
    onwarn: (warning, warn) => warning.code === 'EMPTY_BUNDLE' || warn(warning),
  });
  for (const extension of ['mts', 'cts']) {
    const banner = '/// <reference types="zone.js" />';
    await types.write({
      file: `dist/zone-fake-async-${entry}.d.${extension}`,
      banner,
      footer: 'export {};',
    });
  }
}

rmSync('dist', { recursive: true, force: true });
const portable = [...ENTRIES, 'platform/before-zone', 'platform/host-browser'].map(
  (name) => `src/${name}.ts`,
);
await bundle(portable, 'esm');
await bundle([...portable, 'src/platform/host-node.cts'], 'cjs');
copyFileSync(`${STACK_PARSER}/LICENSE`, 'dist/LICENSE-error-stack-parser-es.txt');
await buildSchematics();

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', '.tmp/types'], {
  stdio: 'inherit',
});
for (const entry of ENTRIES) await bundleTypes(entry);
