import { posix } from 'node:path';
import { type DirEntry, SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { parse } from 'jsonc-parser';
import type { ProjectEntry } from './project.js';

const NOT_SOURCES = /^(\..*|node_modules|dist|tmp|coverage)$/;

function nxProjects(tree: Tree, folder: DirEntry, root: string): ProjectEntry[] {
  const below = folder.subdirs
    .filter((name) => !NOT_SOURCES.test(name))
    .flatMap((name) => nxProjects(tree, folder.dir(name), posix.join(root, name)));
  const file = posix.join(root, 'project.json');
  const text = tree.read(file)?.toString();
  if (text === undefined) return below;
  // This parser reads past errors, so a broken file is still reported under its project's name.
  const { name = posix.basename(root), projectType } = parse(text.replace(/^\uFEFF/, '')) ?? {};
  return [
    { name: String(name), root, isLibrary: projectType === 'library', file, path: [] },
    ...below,
  ];
}

function cliProjects(tree: Tree): Promise<ProjectEntry[]> {
  return readWorkspace(tree).then(({ projects }) =>
    [...projects].map(([name, { root, extensions }]) => ({
      name,
      root: posix.relative('/', `/${root}`),
      isLibrary: extensions.projectType === 'library',
      file: 'angular.json',
      path: ['projects', name],
    })),
  );
}

export function findProjects(tree: Tree): Promise<ProjectEntry[]> {
  // Nx shows schematics an angular.json that it makes up. Edits to it would rewrite the real files.
  const ofNx = tree.exists('nx.json') ? nxProjects(tree, tree.root, '') : [];
  if (ofNx.length > 0) return Promise.resolve(ofNx);
  if (tree.exists('angular.json')) return cliProjects(tree);
  throw new SchematicsException(
    'Found no angular.json, and no nx.json with a project.json. Run this in an Angular ' +
      'workspace, or follow node_modules/zone-fake-async/docs/setup.md.',
  );
}
