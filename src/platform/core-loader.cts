// `#core` in CommonJS. Jest gives each test file a context of its own, and compiles every module
// anew for it. That costs more than all that the core does there, so we compile it once.
/* eslint-disable @typescript-eslint/no-require-imports */
import type { Script } from 'node:vm';
import { builtin, slot } from '#host';
import { ownVmContext } from './vm-context.js';

/** The script hangs off this module, as the contexts share it. A script keeps none of them alive. */
type Vm = typeof import('node:vm') & Record<symbol, Script | undefined>;

/** Nothing, where the core is not beside this file: a bundler has put the two together. */
function coreScript(vm: Vm): Script | undefined {
  if (typeof __dirname !== 'string') return undefined;
  const { join } = builtin('path') as typeof import('node:path');
  const fs = builtin('fs') as typeof import('node:fs');
  const filename = join(__dirname, 'zone-fake-async-core.cjs');
  const key = Symbol.for(`${filename} ${slot.version}`);
  if (!vm[key] && fs.existsSync(filename)) {
    const source = `(function (module, require) {${fs.readFileSync(filename, 'utf8')}\n})`;
    Object.defineProperty(vm, key, { value: new vm.Script(source, { filename }) });
  }
  return vm[key];
}

const vm = builtin('vm') as Vm | undefined;
const context = vm && !slot.core && ownVmContext(vm);
// Bundlers warn of a `require` that they cannot follow, but not of `module.require`.
if (context) coreScript(vm)?.runInContext(context)({}, (name: string) => module.require(name));

module.exports = slot.core ?? require('./zone-fake-async-core.cjs');
