import { readFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

/**
 * Makes one classic script, which every runner loads without compiling it. Packages resolve from
 * `folder`, wherever the file that imports them is. `await` stays native, unless the file's name
 * says `compiled`: then it is compiled down, as Angular's Karma builders do.
 */
export function bundle(contents, folder, outfile) {
  const fromFolder = {
    name: 'from-folder',
    setup({ onLoad, onResolve, resolve }) {
      onLoad({ filter: /compiled[^/]*\.spec\.js$/ }, async ({ path }) => ({
        contents: (await transform(readFileSync(path), { supported: { 'async-await': false } }))
          .code,
      }));
      onResolve({ filter: /^(@angular\/|rxjs)/ }, ({ path, kind, resolveDir }) =>
        resolveDir === folder ? undefined : resolve(path, { kind, resolveDir: folder }),
      );
    },
  };
  return build({
    stdin: { contents, resolveDir: folder },
    outfile,
    bundle: true,
    target: 'es2022',
    plugins: [fromFolder],
    // Angular's testing module registers hooks when it loads, whatever its package.json says.
    ignoreAnnotations: true,
    tsconfigRaw: {},
    logLevel: 'error',
  });
}
