// The setup gets an entry of its own in `setupFiles`. An import in one of those files may do
// nothing, as some versions of Analog empty a TypeScript file that tsconfig.spec.json leaves out.
import { posix } from 'node:path';
import { type Draft, lineEnding } from '../files/draft.js';
import {
  findScript,
  importSetup,
  isAngular,
  isSetup,
  isZone,
  loads,
  mentions,
  SETUP,
} from '../files/modules.js';
import { isInProgram } from '../files/tsconfig.js';
import type { Value } from '../files/value.js';
import { Unsure } from '../unsure.js';
import type { Workspace } from '../workspace/workspace.js';
import { firstUsable } from './new-file.js';
import { pathFrom } from './tool.js';
import { optionOf, type Part } from './vitest-config.js';

export const KEY = 'setupFiles';
export const OWN_FILE = 'zone-fake-async';
export const OWN_LINE = `import '${SETUP}';`;
const ZONE_FLAG = /__Zone_|__zone_symbol__/;

interface SetupFile {
  /** As the list has it. It is empty if it is computed. */
  readonly entry: string;
  /** A path in the workspace if there is such a file, or else the entry. */
  readonly name: string;
  readonly list: Value;
  readonly index: number;
}

export function setupFilesOf(draft: Draft, { layers, root, config }: Part): SetupFile[] {
  // A root that is computed is most often the folder of the configuration.
  const folders = [root ?? [], posix.dirname(config)].flat();
  return layers
    .flatMap((layer) => layer.get('test')?.get(KEY) ?? [])
    .flatMap((list) =>
      list.items(KEY).map(({ text: entry = '' }, index) => {
        const file = folders.map((each) => findScript(draft, pathFrom(each, entry))).find(Boolean);
        return { entry, name: (entry && file) || entry, list, index };
      }),
    );
}

/**
 * In a folder below the workspace, Vite may refuse to serve a setup file from `node_modules`. It
 * does serve what a file of the project imports.
 */
const mayNamePackage = ({ config, root }: Part): boolean => !config.includes('/') && root === '.';

/** Returns the entry that loads the setup, and writes its file if it needs one. */
function newEntry(draft: Draft, part: Part, files: readonly SetupFile[]): string {
  if (mayNamePackage(part)) return SETUP;
  // Beside another setup file, the path is right whatever Vitest takes for its root.
  const neighbour = files.find(({ entry, name }) => !entry.startsWith('/') && draft.exists(name));
  const folder = neighbour ? posix.dirname(neighbour.name) : part.root;
  if (folder === undefined) throw new Unsure(`${part.config} computes its root.`);
  const text = OWN_LINE + lineEnding(draft.read(part.config));
  const pathOf = (name: string): string => posix.join(folder, `${name}.mjs`);
  const name = firstUsable(
    OWN_FILE,
    (each) => !draft.exists(pathOf(each)) || draft.read(pathOf(each)) === text,
  );
  draft.write(pathOf(name), text);
  return `${neighbour ? posix.dirname(neighbour.entry) : '.'}/${name}.mjs`;
}

function addToLastLayer({ layers }: Part, entry: string): void {
  const layer = layers.at(-1);
  const test = layer?.get('test');
  const list = test?.get(KEY);
  const place = list ?? test ?? layer;
  if (!place || place.isShared) {
    throw new Unsure(
      `Its options in ${place?.script.name} may also serve tests that are not Angular's.`,
    );
  }
  if (list) return list.insert(entry);
  const { script, node } = place;
  const member = `${script.key(KEY)}: [${script.quote(entry)}]`;
  script.addProperty(node, test ? member : `${script.key('test')}: { ${member} }`);
}

/** Whether other folders may use the list too, where a new entry would not be found. */
function servesOthers(workspace: Workspace, part: Part, { list }: SetupFile): boolean {
  const folder = posix.dirname(list.script.name);
  if (folder !== posix.dirname(part.config) || part.inheritsFromAbove) return true;
  return list.isShared && folder === '.' && workspace.projects.length > 1;
}

/** The last resort, which needs proof that Analog compiles the file. */
function importInSetupFile(draft: Draft, part: Part, { name, list }: SetupFile): void {
  const tsconfig = posix.join(part.root ?? posix.dirname(part.config), 'tsconfig.spec.json');
  const isCompiled =
    [name, tsconfig].every((file) => draft.exists(file)) &&
    !mentions(draft, part.config, /\btsconfig\s*[:,}]/) &&
    isInProgram(draft, tsconfig, name);
  if (!isCompiled) throw new Unsure(`Other projects may share its ${KEY} in ${list.script.name}.`);
  if (!loads(draft, [name], isSetup)) importSetup(draft, name);
}

export function addSetupFile(workspace: Workspace, part: Part): void {
  const { draft } = workspace;
  const files = setupFilesOf(draft, part);
  if (optionOf(part.layers, 'sequence')?.peek(KEY)?.text === 'parallel') {
    throw new Unsure(`Its ${KEY} load in parallel. Set "sequence.${KEY}" to "list".`);
  }
  // The setup loads zone.js, so it has to follow the flags that zone.js reads when it loads.
  const flags = files.findLast(
    ({ name }) => draft.exists(name) && mentions(draft, name, ZONE_FLAG),
  );
  const start = files
    .slice(flags ? files.indexOf(flags) + 1 : 0)
    .find(({ name }) => loads(draft, [name], (each) => isAngular(each) || isZone(each)));

  const present = files.find(({ name }) => !/ts$/.test(name) && loads(draft, [name], isSetup));
  if (present && start && files.indexOf(present) > files.indexOf(start)) {
    throw new Unsure(`Its ${KEY} name the setup after ${start.name}, which is too late.`);
  }
  if (present) return;

  const anchor = flags ?? start;
  if (!anchor) addToLastLayer(part, newEntry(draft, part, files));
  else if (servesOthers(workspace, part, anchor)) importInSetupFile(draft, part, start ?? anchor);
  else anchor.list.insert(newEntry(draft, part, files), flags?.index);
}
