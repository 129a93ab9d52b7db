import { importSetup, isSetup, isZone, loads, SETUP } from '../files/modules.js';
import { Unsure } from '../unsure.js';
import type { Options, Target } from '../workspace/target.js';
import { addTestFile } from './new-file.js';
import { nameOf, type Scope, type Suite } from './suite.js';
import {
  CUSTOM_ESBUILD,
  lacksPolyfills,
  polyfillsSource,
  setTestPolyfills,
} from './test-polyfills.js';
import { unitTestManual } from './unit-test-manual.js';
import { findsZoneItself, provideZoneless } from './zoneless-providers.js';

export const UNIT_TEST_BUILDERS = [
  '@angular/build:unit-test',
  '@nx/angular:unit-test',
  CUSTOM_ESBUILD,
];

/**
 * - `karma` ignores setup files, and stays zoneless unless a polyfill is named `zone.js`.
 * - `zone` is Vitest with zone.js among the polyfills.
 * - `implied zone` is Vitest in a library, where Angular 22 loads zone.js because it is installed.
 * - `zoneless` is Vitest otherwise.
 */
type Kind = 'karma' | 'zone' | 'implied zone' | 'zoneless';

interface Variant {
  readonly options: Options;
  readonly kind: Kind;
  readonly polyfills: readonly string[] | undefined;
}

const KEEPS_ZONE =
  'its tests had zone-based change detection, because zone.js is installed, and they keep it. ' +
  'To make them zoneless, remove "zone.js" from their polyfills and run this command again.';

/** An older Angular keeps the `fakeAsync` that it finds when it loads, before any setup file. */
const takesLateSetup = ({ workspace }: Scope): boolean =>
  workspace.packages.isAtLeast('@angular/core', 20, 2);

/** Whether Vitest tests that lack polyfills load zone.js as soon as it is installed. */
const impliesZone = ({ workspace }: Scope): boolean =>
  workspace.packages.isAtLeast('@angular/build', 22, 0, 5);

function kindOf(scope: Scope, options: Options, source: Options): Kind {
  const runner = options.string('runner') ?? 'vitest';
  if (runner === 'karma') return 'karma';
  if (runner !== 'vitest') throw new Unsure(`Its runner "${runner}" is unknown.`);
  const { draft, packages } = scope.workspace;
  if (loads(draft, source.paths('polyfills'), isZone)) return 'zone';
  const isImplied = packages.has('zone.js') && impliesZone(scope) && lacksPolyfills(scope, options);
  return isImplied ? 'implied zone' : 'zoneless';
}

/** All are read before any is edited, as an edit to the base options shows in the others. */
function variantsOf(scope: Scope, target: Target): Variant[] {
  return target.variants().map((options) => {
    const source = polyfillsSource(scope, options);
    return { options, kind: kindOf(scope, options, source), polyfills: source.list('polyfills') };
  });
}

function addToSetupFiles(scope: Scope, options: Options): void {
  const [first] = options.paths('setupFiles');
  if (first) return importSetup(scope.workspace.draft, first);
  addTestFile(scope, options, {
    option: 'setupFiles',
    name: 'test-setup',
    code: `import '${SETUP}';\n`,
  });
}

function setUp(scope: Scope, { options, kind, polyfills = [] }: Variant): void {
  const hasSetup = (entries: readonly string[]): boolean =>
    loads(scope.workspace.draft, entries, isSetup);
  if (kind === 'zone' && options.get('polyfills') === undefined && takesLateSetup(scope)) {
    // A setup file leaves the build's polyfills in use, where a copy of them would go stale.
    if (!hasSetup([...polyfills, ...options.paths('setupFiles')])) addToSetupFiles(scope, options);
    return;
  }
  // Without zone.js, a setup file is too late: Angular's fakeAsync has looked for it by then.
  const needed = kind === 'implied zone' ? ['zone.js'] : polyfills;
  setTestPolyfills(scope, options, hasSetup(needed) ? needed : [...needed, SETUP]);
  if (kind === 'zoneless' && findsZoneItself(scope)) provideZoneless(scope, options);
}

export function unitTestSuite(scope: Scope, target: Target): Suite {
  return {
    name: nameOf(target),
    manual: unitTestManual(scope, target),
    setUp() {
      const variants = variantsOf(scope, target);
      const kinds = new Set(variants.map(({ kind }) => kind));
      if (kinds.size > 1) {
        throw new Unsure(
          `The configurations of "${target.name}" differ in their runner or their use of zone.js.`,
        );
      }
      for (const variant of variants) setUp(scope, variant);
      return kinds.has('implied zone') ? KEEPS_ZONE : undefined;
    },
  };
}

const unitTestVariants = (scope: Scope): Variant[] =>
  scope.project.targets
    .filter(({ builder }) => UNIT_TEST_BUILDERS.includes(builder))
    .flatMap((target) => variantsOf(scope, target));

/** For a target that is not set up: stops a newly installed zone.js from being implied. */
export function keepZoneOut(scope: Scope): void {
  if (!impliesZone(scope)) return;
  for (const { options, kind } of unitTestVariants(scope)) {
    if (kind === 'zoneless' && lacksPolyfills(scope, options)) setTestPolyfills(scope, options, []);
  }
}
