// Writes what a project's set-up file would hold.
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle } from './bundle.js';
import { PROJECT } from './install.js';

const SETUP = 'zone-fake-async/setup';

/** zone.js patches Vitest from 0.16 on. Before that, each project had to. */
function stockModules({ runner, zone }) {
  if (runner.script !== 'vitest') return ['zone.js/testing'];
  const ownPatch = join(PROJECT, 'runners/vitest-proxy-zone.cjs');
  return ['zone.js/testing', zone < '0.16' ? ownPatch : 'zone.js/plugins/vitest-patch'];
}

function coreOf({ runner }) {
  return runner.traits.includes('node') ? 'zone.js/node' : 'zone.js';
}

function modulesOf(run) {
  const { preludes, plugins, zoneless, ownZone } = run.group.loading;
  const core = coreOf(run);
  const stock = stockModules(run);
  const engine = {
    stock: zoneless ? [] : [core, ...stock],
    first: [SETUP, core, ...stock],
    before: [core, SETUP, ...stock],
    after: [core, ...stock, SETUP],
    instead: ownZone ? [core, SETUP] : [SETUP],
  }[run.order];
  return [...new Set([...preludes, ...engine, ...plugins])];
}

async function writeImports(specifiers, { script }, folder, name) {
  const statement = (each) => (script === 'jest' ? `require('${each}');` : `import '${each}';`);
  const source = specifiers.map(statement).join('\n');
  const file = join(folder, `${name}.${script === 'jest' ? 'cjs' : 'js'}`);
  if (script === 'karma') await bundle(source, folder, file);
  else writeFileSync(file, source);
  return file;
}

/** Writes a run's `loader` into `folder`, and the `earlyLoader` that goes ahead of Jasmine. */
export async function writeLoaders(run, folder) {
  const { flags, early } = run.group.loading;
  const settings = flags.map((flag) => `globalThis.__zone_symbol__${flag} = true;`);
  writeFileSync(join(folder, 'flags.cjs'), settings.join('\n'));
  const specifiers = modulesOf(run).map((module) => {
    if (!module.endsWith('.cjs')) return module;
    copyFileSync(module, join(folder, basename(module)));
    return `./${basename(module)}`;
  });
  const write = (name, list) => writeImports(['./flags.cjs', ...list], run.runner, folder, name);
  return {
    earlyLoader: await write('early', early ? [coreOf(run)] : []),
    loader: await write('loader', specifiers),
  };
}
