import {
  application,
  expectLeftAlone,
  IMPORT,
  KARMA,
  library,
  ngAdd,
  SETUP,
  workspace,
  ZONE,
} from './workspaces.js';

const WEBPACK = '@angular-devkit/build-angular:karma';
const STOCK = ['zone.js', 'zone.js/testing'];
const withTest = (test, version = '20.3.0') => workspace(version, { app: application(test) }, ZONE);

for (const builder of [KARMA, WEBPACK]) {
  describe(`ng add with ${builder}`, () => {
    const withOptions = (options) => withTest({ builder, options });

    for (const [shape, polyfills, expected] of [
      ['a list', STOCK, [...STOCK, SETUP]],
      ['a string', 'zone.js', ['zone.js', SETUP]],
      ['an empty string', '', [SETUP]],
      ['an empty list', [], [SETUP]],
      ['absent', undefined, [SETUP]],
    ]) {
      it(`ends the polyfills with the setup when they are ${shape}`, async () => {
        const { testOptions, changed, log } = await ngAdd(withOptions({ polyfills }));
        expect(testOptions()).toEqual({ polyfills: expected });
        expect(changed).toEqual(['angular.json']);
        expect(log).toBe('app: set up.');
      });
    }

    it('sets up a library', async () => {
      const lib = library({ builder, options: { polyfills: STOCK } });
      const { targets } = await ngAdd(workspace('19.0.0', { lib }, ZONE));
      expect(targets('lib').test.options.polyfills).toEqual([...STOCK, SETUP]);
      expect(targets('lib').build).toEqual(lib.architect.build);
    });

    it('adds the setup to the configurations that have polyfills of their own', async () => {
      const configurations = { ci: { watch: false }, intl: { polyfills: [...STOCK, 'intl'] } };
      const { targets } = await ngAdd(
        withTest({ builder, options: { polyfills: STOCK }, configurations }),
      );
      expect(targets().test.configurations).toEqual({
        ci: { watch: false },
        intl: { polyfills: [...STOCK, 'intl', SETUP] },
      });
    });

    it('finds a setup that a file of polyfills imports through another file', async () => {
      const { changed, log } = await ngAdd({
        ...withOptions({ polyfills: 'src/polyfills.ts' }),
        'src/polyfills.ts': "import 'zone.js';\nimport './clock';\n",
        'src/clock.ts': IMPORT,
      });
      expect(changed).toEqual([]);
      expect(log).toBe('app: already set up.');
    });

    it('imports the setup below the flags of a main file that loads zone.js', async () => {
      const top = "import './zone-flags';\nimport 'zone.js';\nimport 'zone.js/testing';\n";
      const rest = "import { getTestBed } from '@angular/core/testing';\n";
      const { text, changed } = await ngAdd({
        ...withOptions({ main: 'src/test.ts' }),
        'src/test.ts': top + rest,
      });
      expect(text('src/test.ts')).toBe(top + IMPORT + rest);
      expect(changed).toEqual(['src/test.ts']);
    });

    it('leaves polyfills of another type alone', () =>
      expectLeftAlone(
        withOptions({ polyfills: [1] }),
        'The option "polyfills" in angular.json is not a list of strings.',
        `"polyfills": ["zone.js", "zone.js/testing", "${SETUP}"]`,
      ));
  });
}

describe('ng add with zoneless Karma tests on Angular 21', () => {
  it("gives webpack's builder an entry point that does not look for zone.js", async () => {
    const { testOptions, text, json } = await ngAdd(withTest({ builder: WEBPACK }, '21.0.0'));
    expect(testOptions()).toEqual({ main: 'src/test-main.ts', polyfills: [SETUP] });
    expect(text('src/test-main.ts')).toContain('initTestEnvironment(BrowserTestingModule,');
    expect(json('tsconfig.spec.json').include).toContain('src/test-main.ts');
  });

  it('needs none for the esbuild builder', async () => {
    const { testOptions } = await ngAdd(withTest({ builder: KARMA }, '21.0.0'));
    expect(testOptions()).toEqual({ polyfills: [SETUP] });
  });
});
