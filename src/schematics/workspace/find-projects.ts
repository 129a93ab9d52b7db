import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { parse } from 'jsonc-parser';
import { listFiles } from '../files/listing.js';
import type { ProjectEntry } from './project.js';

function nxProject(tree: Tree, file: string): ProjectEntry {
  const root = posix.relative('/', `/${posix.dirname(file)}`);
  const text = String(tree.read(file));
  // This parser reads past errors, so a broken file is still reported under its project's name.
  const { name = posix.basename(root), projectType } = parse(text.replace(/^\uFEFF/, '')) ?? {};
  return { name: String(name), root, isLibrary: projectType === 'library', file, path: [] };
}

function nxProjects(tree: Tree): ProjectEntry[] {
  return listFiles(tree)
    .filter((file) => posix.basename(file) === 'project.json')
    .map((file) => nxProject(tree, file));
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
  const ofNx = tree.exists('nx.json') ? nxProjects(tree) : [];
  if (ofNx.length > 0) return Promise.resolve(ofNx);
  if (tree.exists('angular.json')) return cliProjects(tree);
  throw new SchematicsException(
    'Found no angular.json, and no nx.json with a project.json. Run this in an Angular ' +
      'workspace, or follow node_modules/zone-fake-async/docs/setup.md.',
  );
}
