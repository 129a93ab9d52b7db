import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import { findScript } from '../files/modules.js';
import { Value } from '../files/value.js';
import { Unsure } from '../unsure.js';
import type { Workspace } from '../workspace/workspace.js';
import { pathFrom, type Run } from './tool.js';

const ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];
/** Up to Vitest 3, such a file holds the list of projects. */
const WORKSPACE_FILE = /(^|\/)vitest\.(workspace|projects)\.\w+$/;

/** What runs specs: a configuration, or a project that is written out in one. */
export interface Part {
  /** From the base up. Vite joins their lists in that order. */
  readonly layers: readonly Value[];
  /** The file that it is written in. */
  readonly config: string;
  /** The folder that its paths start from, unless that is computed. */
  readonly root: string | undefined;
  /** Whether it is a project with a root of its own that takes options from its parent. */
  readonly inheritsFromAbove?: boolean;
}

/** The first file in a folder with one of these names, which are given without an extension. */
export function firstFile(draft: Draft, folder: string, names: string[]): string | undefined {
  return names
    .flatMap((name) => [...ENDINGS, 'json'].map((end) => posix.join(folder, `${name}.${end}`)))
    .find((file) => draft.exists(file));
}

export function vitestConfigsIn(draft: Draft, folder: string): string[] {
  return [
    ['vitest.config', 'vite.config'],
    ['vitest.workspace', 'vitest.projects'],
  ].flatMap((names) => firstFile(draft, folder, names) ?? []);
}

/** What the last layer that has this option of `test` says, if it can be read. */
export function optionOf(layers: readonly Value[], key: string): Value | undefined {
  return layers.map((layer) => layer.peek('test')?.peek(key)).findLast(Boolean);
}

function rootOf(layers: readonly Value[], folder: string | undefined): string | undefined {
  const named =
    optionOf(layers, 'root') ?? layers.map((each) => each.peek('root')).findLast(Boolean);
  const path = named ? named.text : '.';
  if (path === undefined || folder === undefined) return undefined;
  return pathFrom(folder, path).replace(/\/$/, '');
}

export function topOf(draft: Draft, { config, folder }: Run): Part {
  const layers = WORKSPACE_FILE.test(config) ? [] : Value.ofFile(draft, config).layers();
  return { layers, config, root: rootOf(layers, folder) };
}

export function projectsOf(draft: Draft, run: Run): Value[] | undefined {
  if (WORKSPACE_FILE.test(run.config)) return Value.ofFile(draft, run.config).items('projects');
  const { layers, root = run.folder } = topOf(draft, run);
  const list = optionOf(layers, 'projects') ?? optionOf(layers, 'workspace');
  const file = list?.text;
  return (file ? Value.ofFile(draft, pathFrom(root, file)) : list)?.items('projects');
}

function inheritedBy(
  own: Value[],
  top: Part,
  { draft, packages }: Workspace,
  run: Run,
): readonly Value[] {
  const named = own.at(-1)?.peek('extends');
  if (!named) return packages.has('vitest') && packages.isAtLeast('vitest', 5) ? top.layers : [];
  const code = named.node.getText();
  if (code === 'true' || code === 'false') return code === 'true' ? top.layers : [];
  const file = named.text && findScript(draft, pathFrom(posix.dirname(run.config), named.text));
  if (file) return Value.ofFile(draft, file).layers();
  throw new Unsure(`A project of ${run.config} extends ${code}, which cannot be found.`);
}

/** A configuration with projects runs no specs of its own. Those in other files are other runs. */
export function partsOf(workspace: Workspace, run: Run): Part[] {
  const top = topOf(workspace.draft, run);
  const inline = projectsOf(workspace.draft, run)?.filter(({ text }) => text === undefined);
  if (!inline) return [top];
  return inline.map((project) => {
    const own = project.layers();
    if (!own.every(({ isObject }) => isObject)) throw project.computed('a project');
    const inherited = inheritedBy(own, top, workspace, run);
    const root = rootOf(own, top.root);
    const inheritsFromAbove = inherited.length > 0 && root !== top.root;
    return { layers: [...inherited, ...own], config: run.config, root, inheritsFromAbove };
  });
}
