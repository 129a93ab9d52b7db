import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { buildSchematics } from './build-schematics.js';

const ENTRIES = ['index', 'setup', 'auto', 'marbles', 'races', 'zones'];
/** Bundled, as it has no CommonJS build. Its licence ships beside the bundles. */
const STACK_PARSER = './node_modules/error-stack-parser-es';

/** Two builds of one version, such as two commits from git, cannot share a core either. */
function libraryVersion() {
  const hash = createHash('sha256');
  const files = readdirSync('src', { recursive: true }).filter((file) => /\.c?ts$/.test(file));
  for (const file of files.sort()) hash.update(readFileSync(`src/${file}`));
  return `${JSON.parse(readFileSync('package.json')).version}+${hash.digest('hex').slice(0, 7)}`;
}

const LIBRARY_VERSION = JSON.stringify(libraryVersion());

/** The file names carry the package's name: reports use it to leave our frames out of a stack. */
function bundle(entryPoints, format, options) {
  return build({
    entryPoints,
    format,
    outdir: 'dist',
    entryNames: 'zone-fake-async-[name]',
    outExtension: { '.js': format === 'esm' ? '.mjs' : '.cjs' },
    bundle: true,
    packages: 'external',
    external: ['#*', './zone-fake-async-core.cjs'],
    alias: { 'error-stack-parser-es/lite': `${STACK_PARSER}/dist/lite.mjs` },
    define: { LIBRARY_VERSION },
    // Lets Node find the named exports of a CommonJS file.
    platform: 'node',
    target: 'es2022',
    // The bundlers of older Angular versions cannot parse them.
    supported: { 'import-attributes': false, 'import-assertions': false },
    sourcemap: true,
    metafile: true,
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    logLevel: 'warning',
    ...options,
  });
}

/** The core is one function, which runs only if no other copy has filled the slot. */
async function bundleCore() {
  const plain = await bundle(['src/core.ts'], 'esm', { write: false, sourcemap: false });
  const [{ exports: names, imports }] = Object.values(plain.metafile.outputs);
  const plugins = [...new Set(imports.map(({ path }) => path))].filter((path) => path !== '#host');
  const importsAtTheTop = {
    name: 'imports at the top',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(#host|zone\.js)/ }, ({ path }) => ({ path, namespace: 'top' }));
      onLoad({ filter: /./, namespace: 'top' }, ({ path }) => ({
        contents: path === '#host' ? 'export const { builtin, zoneLoading } = host;' : '',
      }));
    },
  };
  const heads = {
    esm: [
      "import * as host from '#host';",
      ...plugins.map((path) => `import '${path}';`),
      `export const { ${names.join(', ')} } =`,
    ],
    cjs: [
      "'use strict';\nconst host = require('#host');",
      ...plugins.map((path) => `require('${path}');`),
      'module.exports =',
    ],
  };
  for (const [format, head] of Object.entries(heads)) {
    await bundle(['src/core.ts'], format, {
      format: 'iife',
      globalName: 'core',
      plugins: [importsAtTheTop],
      banner: { js: `${head.join('\n')} (host.slot.core ??= (() => {` },
      footer: { js: 'return { ...core };\n})());' },
    });
  }
  return plain;
}

/** A second copy of a module of the core would have state of its own. */
function checkOnlyOneCore(...builds) {
  const [core, ...entries] = builds.map(({ metafile }) => Object.keys(metafile.inputs));
  const twice = entries.flat().filter((file) => core.includes(file));
  if (twice.length > 0) throw new Error(`Import these through '#core': ${twice.join(', ')}`);
}

/** Only what the entry exports, so that no internal type becomes a promise to users. */
async function bundleTypes(entry) {
  const types = await rollup({
    input: `.tmp/types/${entry}.d.ts`,
    external: (id) => /^[#\w]/.test(id) && id !== '#core' && !id.includes('.tmp'),
    treeshake: { moduleSideEffects: false },
    plugins: [
      { resolveId: (id) => (id === '#core' ? resolve('.tmp/types/core.d.ts') : null) },
      dts(),
    ],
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
const portable = [
  ...ENTRIES,
  'platform/before-auto',
  'platform/before-zone',
  'platform/host-browser',
].map((name) => `src/${name}.ts`);
checkOnlyOneCore(await bundleCore(), await bundle([...portable, 'src/setup/plugins.ts'], 'esm'));
const commonJs = ['platform/host-node', 'platform/core-loader', 'setup/missing-plugins'];
await bundle([...portable, ...commonJs.map((name) => `src/${name}.cts`)], 'cjs');
copyFileSync(`${STACK_PARSER}/LICENSE`, 'dist/LICENSE-error-stack-parser-es.txt');
await buildSchematics();

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// Checking would double the time, and `npm run typecheck` does it.
const emitTypes = [tsc, '--emitDeclarationOnly', '--noCheck', '--outDir', '.tmp/types'];
execFileSync(process.execPath, emitTypes, { stdio: 'inherit' });
for (const entry of ENTRIES) await bundleTypes(entry);
