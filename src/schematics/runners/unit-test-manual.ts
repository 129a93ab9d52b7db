// The lines to add by hand to a project whose tests use the unit-test builder.
import { posix } from 'node:path';
import { SETUP } from '../files/modules.js';
import type { Target } from '../workspace/target.js';
import type { Scope } from './suite.js';
import { CUSTOM_ESBUILD, hasPolyfillsOption } from './test-polyfills.js';
import { findsZoneItself } from './zoneless-providers.js';

function polyfillsManual(scope: Scope, target: Target): string[] {
  const { file, name, builder } = target;
  const list = `"polyfills": ["zone.js", "${SETUP}"]`;
  if (hasPolyfillsOption(scope, target)) {
    return [
      `In ${file}, give the "${name}" target the polyfills of the build, and then the setup:`,
      `  ${list}`,
    ];
  }
  const { isLibrary, isNx, root } = scope.project;
  const [project, build] = builder === CUSTOM_ESBUILD ? [scope.project.name, 'build'] : ['', ''];
  const naming = `Name it in the options of the "${name}" target:`;
  if (!isLibrary) {
    return [
      `In ${file}, give the build a configuration "testing" with its polyfills, and then the setup:`,
      `  ${list}`,
      naming,
      `  "buildTarget": "${project}:${build}:development,testing"`,
    ];
  }
  return [
    `In ${file}, give the library this target:`,
    '  "testing": {',
    `    "${isNx ? 'executor' : 'builder'}": "@angular/build:application",`,
    `    "options": { "tsConfig": "${posix.join(root, 'tsconfig.spec.json')}", ${list} }`,
    '  }',
    naming,
    `  "buildTarget": "${project}:testing"`,
  ];
}

export function unitTestManual(scope: Scope, target: Target): string {
  const lines = polyfillsManual(scope, target);
  lines.push('A zoneless project leaves "zone.js" out.');
  if (findsZoneItself(scope)) {
    lines.push(
      'With Vitest, it also needs this in the file that the option "providersFile" names:',
      "  import { provideZonelessChangeDetection } from '@angular/core';",
      '  export default [provideZonelessChangeDetection()];',
    );
  }
  return lines.join('\n');
}
