import { build } from 'esbuild';

/**
 * Makes one classic script, which every runner loads without compiling it. Packages resolve from
 * `folder`, wherever the file that imports them is. `await` stays native.
 */
export function bundle(contents, folder, outfile) {
  const fromFolder = {
    name: 'from-folder',
    setup({ onResolve, resolve }) {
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
