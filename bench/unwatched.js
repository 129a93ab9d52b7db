// The library without its watching of real work. It shows what a spec that has none pays for that.
import { fileURLToPath } from 'node:url';

export const UNWATCHED = new URL('../.tmp/bench/zone-fake-async-unwatched.mjs', import.meta.url);
const WATCHERS = { 'node-work': 'nodeWork', 'web-work': 'webWork', 'web-answers': 'webAnswers' };

export async function buildUnwatched() {
  // Not at the top, as every timed process imports this file.
  const { build } = await import('esbuild');
  const missed = new Set(Object.keys(WATCHERS));
  const withoutWatchers = {
    name: 'without watchers',
    setup({ onLoad }) {
      for (const [file, name] of Object.entries(WATCHERS)) {
        onLoad({ filter: new RegExp(`sources.${file}\\.ts$`) }, () => {
          missed.delete(file);
          return { contents: `export const ${name} = () => [];` };
        });
      }
    },
  };
  await build({
    entryPoints: ['src/index.ts'],
    outfile: fileURLToPath(UNWATCHED),
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    packages: 'external',
    external: ['#host'],
    alias: { '#core': './src/core.ts' },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [withoutWatchers],
  });
  if (missed.size > 0) throw new Error(`No such watchers in src/sources: ${[...missed]}`);
}
