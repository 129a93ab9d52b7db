import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const ENTRIES = ['index', 'setup', 'marbles', 'zones'];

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
    external: ['#host'],
    // Lets Node find the named exports of a CommonJS file.
    platform: 'node',
    target: 'es2022',
    sourcemap: true,
    tsconfigRaw: { compilerOptions: { strict: true } },
    logLevel: 'warning',
  });
}

rmSync('dist', { recursive: true, force: true });
const portable = [...ENTRIES.map((name) => `src/${name}.ts`), 'src/platform/host-browser.ts'];
await bundle(portable, 'esm');
await bundle([...portable, 'src/platform/host-node.cts'], 'cjs');

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/types'], {
  stdio: 'inherit',
});
cpSync('dist/types', 'dist/types-cjs', { recursive: true });
writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');
