import { posix } from 'node:path';
import ts from 'typescript';
import { ScriptFile } from '../files/script-file.js';
import { Value } from '../files/value.js';
import type { Options } from '../workspace/target.js';
import { addTestFile } from './new-file.js';
import type { Scope } from './suite.js';

const PROVIDE = 'provideZonelessChangeDetection';

/** Whether Vitest tests get zone-based change detection whenever zone.js has loaded. */
export const findsZoneItself = ({ workspace }: Scope): boolean =>
  workspace.packages.isAtLeast('@angular/build', 22);

function providersFile(theirs?: string): string {
  return `// Keeps the tests zoneless. Angular turns on zone-based change detection when it finds zone.js,
// which zone-fake-async loads. Its warning NG0914 about that is harmless here.
import { ${PROVIDE} } from '@angular/core';
${theirs ? `import providers from '${theirs}';\n` : ''}
export default [${PROVIDE}()${theirs ? ', ...providers' : ''}];
`;
}

function importPath(folder: string, file: string): string {
  const path = posix.relative(`/${folder}`, `/${file}`).replace(/\.ts$/, '');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The provider goes first, so the project's own providers still have the last word. */
export function provideZoneless(scope: Scope, options: Options): void {
  const { workspace, project } = scope;
  const existing = options.path('providersFile');
  if (existing) {
    const script = new ScriptFile(workspace.draft, existing);
    if ([PROVIDE, 'provideZoneChangeDetection'].some((name) => script.identifiers(name)[0])) return;
    const providers = Value.ofFile(workspace.draft, existing);
    // A file that several targets share may also serve tests that are not zoneless.
    const isShared = providers.isShared || workspace.countMentions(existing) > 1;
    if (ts.isArrayLiteralExpression(providers.node) && !isShared) {
      script.prepend(providers.node, `${PROVIDE}()`);
      script.addImport('@angular/core', {
        name: PROVIDE,
        after: script.imports().at(-1)?.statement,
      });
      return;
    }
  }
  const code = providersFile(existing && importPath(project.sourceRoot, existing));
  const name = existing ? 'test-providers-zoneless' : 'test-providers';
  addTestFile(scope, options, { option: 'providersFile', name, code });
}
