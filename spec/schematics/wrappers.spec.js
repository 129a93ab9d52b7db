import {
  application,
  expectLeftAlone,
  IMPORT,
  ngAdd,
  SETUP,
  workspace,
  ZONE,
} from './workspaces.js';

describe("ng add with a builder that wraps Angular's Karma builder", () => {
  const CUSTOM_WEBPACK = '@angular-builders/custom-webpack:karma';
  const withTest = (builder, options) =>
    workspace('21.0.0', { app: application({ builder, options }) }, ZONE);

  for (const builder of [CUSTOM_WEBPACK, 'ngx-build-plus:karma']) {
    it(`ends the polyfills of ${builder} with the setup`, async () => {
      const { testOptions, log } = await ngAdd(withTest(builder, { polyfills: ['zone.js'] }));
      expect(testOptions()).toEqual({ polyfills: ['zone.js', SETUP] });
      expect(log).toBe('app: set up.');
    });
  }

  it('keeps the tests of custom-webpack zoneless', async () => {
    const { testOptions } = await ngAdd(withTest(CUSTOM_WEBPACK));
    expect(testOptions()).toEqual({ main: 'src/test-main.ts', polyfills: [SETUP] });
  });

  it('leaves alone an unknown one that may take no polyfills', () =>
    expectLeftAlone(withTest('acme:karma'), 'Its "test" target has the builder', SETUP));
});

describe('ng add with @angular-builders/custom-esbuild:unit-test', () => {
  const withTest = (version, options, buildOptions) => {
    const builder = '@angular-builders/custom-esbuild:unit-test';
    const test = { builder, options: { buildTarget: 'app:build:development', ...options } };
    const app = application(test, buildOptions);
    app.architect.build.builder = '@angular-builders/custom-esbuild:application';
    return workspace(version, { app }, ZONE);
  };

  it('imports the setup in the first setup file of a project with zone.js', async () => {
    const theirs = "import '@angular/localize/init';\n";
    const { text, changed } = await ngAdd({
      ...withTest('21.1.0', { setupFiles: ['src/sow.ts'] }, { polyfills: ['zone.js'] }),
      'src/sow.ts': theirs,
    });
    expect(text('src/sow.ts')).toBe(IMPORT + theirs);
    expect(changed).toEqual(['src/sow.ts']);
  });

  it('gives it no polyfills option, which it lacks on Angular 22.3 too', async () => {
    const { testOptions } = await ngAdd(withTest('22.3.0'));
    expect(testOptions()).toEqual({
      buildTarget: 'app:build:development,zone-fake-async',
      providersFile: 'src/test-providers.ts',
    });
  });

  it('prints the full name of a build target, which it needs', () =>
    expectLeftAlone(
      withTest('22.3.0', { buildTarget: 'gone:build' }),
      'Its build target "gone:build" does not exist.',
      '"buildTarget": "app:build:development,testing"',
    ));
});
