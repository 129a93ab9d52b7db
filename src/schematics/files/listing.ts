import { posix } from 'node:path';
import type { DirEntry, Tree } from '@angular-devkit/schematics';

const NOT_SOURCES = /^(\..*|node_modules|dist|tmp|coverage)$/;

function filesIn(folder: DirEntry, path: string): string[] {
  const below = folder.subdirs
    .filter((name) => !NOT_SOURCES.test(name))
    .flatMap((name) => filesIn(folder.dir(name), posix.join(path, name)));
  return [...folder.subfiles.map((name) => posix.join(path, name)), ...below];
}

const listings = new WeakMap<Tree, readonly string[]>();

/** Every file that people wrote, as of the first call. A folder's own come before those below it. */
export function listFiles(tree: Tree): readonly string[] {
  const files = listings.get(tree) ?? filesIn(tree.root, '');
  listings.set(tree, files);
  return files;
}
