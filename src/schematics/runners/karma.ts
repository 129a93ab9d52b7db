import { importSetup, isSetup, isZone, loads, SETUP } from '../files/modules.js';
import type { Options, Target } from '../workspace/target.js';
import { addTestFile } from './new-file.js';
import { nameOf, type Scope, type Suite } from './suite.js';

const WEBPACK_BUILDER = '@angular-devkit/build-angular:karma';
export const KARMA_BUILDERS = ['@angular/build:karma', WEBPACK_BUILDER];

const ZONELESS_MAIN = `// Keeps the tests zoneless. The builder's own entry point turns on zone-based change detection
// when it finds zone.js, which zone-fake-async loads.
import { getTestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';

getTestBed().initTestEnvironment(BrowserTestingModule, platformBrowserTesting(), {
  errorOnUnknownElements: true,
  errorOnUnknownProperties: true,
});
`;

/** The esbuild builders look for `zone.js` among the polyfills, so the setup does not sway them. */
function looksForGlobalZone({ workspace }: Scope, target: Target, options: Options): boolean {
  return (
    target.builder === WEBPACK_BUILDER &&
    options.get('builderMode') !== 'application' &&
    workspace.packages.isAtLeast('@angular-devkit/build-angular', 21)
  );
}

function setUp(scope: Scope, target: Target, options: Options): void {
  const { draft } = scope.workspace;
  const main = options.path('main');
  const polyfills = options.paths('polyfills');
  const hasZone = loads(draft, polyfills, isZone);
  if (!hasZone && !main && looksForGlobalZone(scope, target, options)) {
    options.set('main', addTestFile(scope, options, 'test-main', ZONELESS_MAIN));
  }
  if (loads(draft, main ? [...polyfills, main] : polyfills, isSetup)) return;
  // Among the polyfills, the setup would load zone.js ahead of the flags that such a file sets.
  if (main && !hasZone && loads(draft, [main], isZone)) importSetup(draft, main);
  else options.append('polyfills', SETUP);
}

export function karmaSuite(scope: Scope, target: Target): Suite {
  return {
    name: nameOf(target),
    manual:
      `In ${target.file}, end the "polyfills" of the "${target.name}" target with the setup:\n` +
      `  "polyfills": ["zone.js", "zone.js/testing", "${SETUP}"]\n` +
      'A zoneless project lists only the setup.',
    setUp: () => target.variants().forEach((options) => setUp(scope, target, options)),
  };
}
