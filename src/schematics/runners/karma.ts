import { importSetup, isSetup, isZone, loads, SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Options, Target } from '../workspace/target.js';
import { addTestFile } from './new-file.js';
import { nameOf, type Scope, type Suite } from './suite.js';

const ESBUILD_BUILDER = '@angular/build:karma';
const BUILDERS = [
  ESBUILD_BUILDER,
  '@angular-devkit/build-angular:karma',
  '@angular-builders/custom-webpack:karma',
];

/** Any other wrapper of Angular's builder shows that it takes polyfills by having some. */
export const isKarma = (target: Target): boolean =>
  BUILDERS.includes(target.builder) ||
  (target.builder.endsWith(':karma') && target.options().paths('polyfills').length > 0);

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
function looksForGlobalZone({ workspace }: Scope, options: Options): boolean {
  return (
    options.target.builder !== ESBUILD_BUILDER &&
    options.get('builderMode') !== 'application' &&
    workspace.packages.isAtLeast('@angular-devkit/build-angular', 21)
  );
}

const hasZoneIn = ({ workspace }: Scope, options: Options, key: string): boolean =>
  loads(workspace.draft, options.paths(key), isZone);

/** Among the polyfills, the setup would load zone.js ahead of the flags that such a file sets. */
const mainLoadsZone = (scope: Scope, options: Options): boolean =>
  !hasZoneIn(scope, options, 'polyfills') && hasZoneIn(scope, options, 'main');

function setUp(scope: Scope, options: Options): void {
  const { draft } = scope.workspace;
  const differ = (): Unsure =>
    new Unsure(`The configurations of "${options.target.name}" differ in how they load zone.js.`);
  const main = options.path('main');
  if (!main && !hasZoneIn(scope, options, 'polyfills') && looksForGlobalZone(scope, options)) {
    if (options.heirs('main').some((heir) => hasZoneIn(scope, heir, 'polyfills'))) throw differ();
    addTestFile(scope, options, { option: 'main', name: 'test-main', code: ZONELESS_MAIN });
  }
  if (loads(draft, [...options.paths('polyfills'), ...options.paths('main')], isSetup)) return;
  if (main && mainLoadsZone(scope, options)) return importSetup(draft, main);
  if (options.heirs('polyfills').some((heir) => mainLoadsZone(scope, heir))) throw differ();
  options.append('polyfills', SETUP);
}

export function karmaSuite(scope: Scope, target: Target): Suite {
  return {
    name: nameOf(target),
    manual:
      `In ${target.file}, end the "polyfills" of the "${target.name}" target with the setup:\n` +
      `  "polyfills": ["zone.js", "zone.js/testing", "${SETUP}"]\n` +
      'A zoneless project lists only the setup.',
    setUp: () => target.variants().forEach((options) => setUp(scope, options)),
  };
}
