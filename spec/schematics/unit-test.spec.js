import {
  application,
  expectLeftAlone,
  IMPORT,
  library,
  ngAdd,
  SETUP,
  UNIT_TEST,
  workspace,
  ZONE,
} from './workspaces.js';

const PROVIDE = 'provideZonelessChangeDetection';
const test = (options, configurations) => ({ builder: UNIT_TEST, options, configurations });
const zoneless = (version, options, ...packages) =>
  workspace(version, { app: application(test(options)) }, ...packages);
const zoned = (version, options) =>
  workspace(version, { app: application(test(options), { polyfills: ['zone.js'] }) }, ZONE);

describe('ng add with the unit-test builder', () => {
  describe('in an application with zone.js', () => {
    it('adds a setup file for Vitest, which only the tests compile', async () => {
      const { targets, text, json } = await ngAdd(zoned('21.0.0'));
      expect(targets().test.options).toEqual({ setupFiles: ['src/test-setup.ts'] });
      expect(targets().build).toEqual(application({}, { polyfills: ['zone.js'] }).architect.build);
      expect(text('src/test-setup.ts')).toBe(IMPORT);
      expect(json('tsconfig.spec.json').include).toEqual(['src/**/*.spec.ts', 'src/test-setup.ts']);
      expect(json('tsconfig.app.json').exclude).toEqual(['src/**/*.spec.ts', 'src/test-setup.ts']);
    });

    it('uses the setup file that is there', async () => {
      const theirs = "import './matchers';\n";
      const files = {
        ...zoned('22.3.0', { setupFiles: ['src/setup.ts'] }),
        'src/setup.ts': theirs,
      };
      const { text, changed } = await ngAdd(files);
      expect(text('src/setup.ts')).toBe(IMPORT + theirs);
      expect(changed).toEqual(['src/setup.ts']);
    });

    it('does not overwrite another file with the name that it wants', async () => {
      const { testOptions, changed } = await ngAdd({
        ...zoned('21.0.0'),
        'src/test-setup.ts': '// mine',
      });
      expect(testOptions().setupFiles).toEqual(['src/test-setup-2.ts']);
      expect(changed).not.toContain('src/test-setup.ts');
    });

    it('copies a list that the tsconfig inherits before it adds to it', async () => {
      const { json } = await ngAdd({
        ...zoned('21.0.0'),
        'tsconfig.base.json': { files: ['src/types.d.ts'], include: ['src/**/*.spec.ts'] },
        'tsconfig.spec.json': { extends: './tsconfig.base.json' },
      });
      expect(json('tsconfig.spec.json').files).toEqual(['src/types.d.ts', 'src/test-setup.ts']);
    });

    it('uses polyfills for Karma, which ignores setup files', async () => {
      const { testOptions } = await ngAdd(zoned('22.3.0', { runner: 'karma' }));
      expect(testOptions()).toEqual({ runner: 'karma', polyfills: ['zone.js', SETUP] });
    });

    it('uses polyfills on Angular 20.0, where a setup file is too late', async () => {
      const { targets } = await ngAdd(zoned('20.0.0', { buildTarget: '::development' }));
      expect(targets().test.options).toEqual({
        buildTarget: 'app:build:development,zone-fake-async',
      });
      expect(targets().build.configurations['zone-fake-async']).toEqual({
        polyfills: ['zone.js', SETUP],
      });
    });
  });

  describe('in a zoneless application', () => {
    it('adds polyfills and a providers file from Angular 22.3', async () => {
      const { targets, text } = await ngAdd(zoneless('22.3.0'));
      expect(targets().test.options).toEqual({
        polyfills: [SETUP],
        providersFile: 'src/test-providers.ts',
      });
      expect(targets().build).toEqual(application().architect.build);
      expect(text('src/test-providers.ts')).toContain(`export default [${PROVIDE}()];`);
    });

    for (const [version, more] of [
      ['21.2.0', {}],
      ['22.0.0', { providersFile: 'src/test-providers.ts' }],
    ]) {
      it(`adds a build configuration that only the tests use on Angular ${version}`, async () => {
        const { targets } = await ngAdd(zoneless(version));
        const { build } = application().architect;
        build.configurations['zone-fake-async'] = { polyfills: [SETUP] };
        expect(targets().build).toEqual(build);
        expect(targets().test.options).toEqual({
          buildTarget: 'app:build:development,zone-fake-async',
          ...more,
        });
      });
    }

    it('goes by the installed version where there is one', async () => {
      const installed = { 'node_modules/@angular/build/package.json': { version: '22.3.1' } };
      const { testOptions } = await ngAdd({ ...zoneless('22.0.0'), ...installed });
      expect(testOptions().polyfills).toEqual([SETUP]);
    });

    it("keeps the build's other polyfills", async () => {
      const app = application(test({ runner: 'karma' }), { polyfills: '@angular/localize/init' });
      const { testOptions } = await ngAdd(workspace('22.3.0', { app }));
      expect(testOptions()).toEqual({
        runner: 'karma',
        polyfills: ['@angular/localize/init', SETUP],
      });
    });

    const withProviders = (code) => ({
      ...zoneless('22.3.0', { providersFile: 'src/providers.ts' }),
      'src/providers.ts': code,
    });

    it('adds to the list in the providers file that is there', async () => {
      const { text, testOptions } = await ngAdd(
        withProviders(
          "import { http } from './http';\n\nconst all = [\n  http(), // mocked\n];\nexport default all;\n",
        ),
      );
      expect(testOptions().providersFile).toBe('src/providers.ts');
      expect(text('src/providers.ts')).toBe(
        `import { http } from './http';\nimport { ${PROVIDE} } from '@angular/core';\n\n` +
          `const all = [\n  ${PROVIDE}(),\n  http(), // mocked\n];\nexport default all;\n`,
      );
    });

    it('wraps a providers file that computes its list', async () => {
      const { text, testOptions, changed } = await ngAdd(withProviders('export default make();'));
      expect(changed).not.toContain('src/providers.ts');
      expect(text(testOptions().providersFile)).toContain(
        `import providers from './providers';\n\nexport default [${PROVIDE}(), ...providers];`,
      );
    });

    it('respects a providers file that chooses the change detection', async () => {
      const { changed } = await ngAdd(
        withProviders('export default [provideZoneChangeDetection()];'),
      );
      expect(changed).toEqual(['angular.json', 'package.json']);
    });

    it('changes nothing in a project whose providers file is broken', () =>
      expectLeftAlone(
        {
          ...withProviders('\nexport default [;'),
          'package.json': zoneless('22.3.0', {}, {}, ZONE)['package.json'],
        },
        'src/providers.ts has a syntax error on line 2.',
        `export default [${PROVIDE}()];`,
      ));
  });

  describe('where Angular 22 loads zone.js into libraries because it is installed', () => {
    const both = (version) =>
      workspace(version, { app: application(test()), lib: library(test()) }, ZONE);

    it("keeps a library's zone-based tests, and says how to make them zoneless", async () => {
      const { testOptions, log, files, json } = await ngAdd(both('22.3.0'));
      expect(testOptions('lib')).toEqual({ polyfills: ['zone.js', SETUP] });
      expect(log).toMatch(/^lib: .* To make them zoneless, remove "zone.js" from their polyfills/m);

      const definition = json('angular.json');
      definition.projects.lib.architect.test.options.polyfills.shift();
      const second = await ngAdd({ ...files, 'angular.json': JSON.stringify(definition) });
      expect(second.testOptions('lib').providersFile).toBe('lib/src/test-providers.ts');
    });

    it('keeps an application zoneless', async () => {
      const { testOptions } = await ngAdd(both('22.3.0'));
      expect(testOptions()).toEqual({ polyfills: [SETUP], providersFile: 'src/test-providers.ts' });
    });

    it('keeps a library zoneless in 22.0.0, which does not do so yet', async () => {
      const { targets } = await ngAdd(both('22.0.0'));
      expect(targets('lib')['zone-fake-async'].options.polyfills).toEqual([SETUP]);
    });

    it('warns of a library that it cannot check, on Angular 22 only', async () => {
      const logOn = async (version) =>
        (await ngAdd(workspace(version, { lib: library(test({ runner: 'ava' })) }))).log;
      expect(await logOn('22.3.0')).toMatch(/lib: could not check [^]*"polyfills": \[\]/);
      expect(await logOn('21.2.0')).not.toContain('could not check');
    });

    it('changes no application that --project leaves out', async () => {
      const files = workspace('22.3.0', { app: application(test()), lib: library(test()) });
      expect((await ngAdd(files, { project: 'lib' })).testOptions('app')).toBeUndefined();
    });

    it('keeps the new zone.js out of a library that --project leaves out', async () => {
      const projects = { app: application(test()), lib: library(test()) };
      const first = await ngAdd(workspace('22.3.0', projects), { project: 'app' });
      expect(first.testOptions('lib')).toEqual({ polyfills: [] });
      const { testOptions } = await ngAdd(first.files);
      expect(testOptions('lib')).toEqual({
        polyfills: [SETUP],
        providersFile: 'lib/src/test-providers.ts',
      });
    });
  });

  describe('in a library', () => {
    const files = (version) => workspace(version, { lib: library(test()) });

    it('keeps the providers file out of the package', async () => {
      const { json } = await ngAdd(files('22.3.0'));
      expect(json('lib/tsconfig.lib.json').exclude).toContain('src/test-providers.ts');
    });

    it('prints a build target for the tests if it cannot add one', async () => {
      const { log } = await ngAdd({ ...files('21.2.0'), 'lib/ng-package.json': '{' });
      expect(log).toContain('lib: left alone. lib/ng-package.json has a syntax error on line 1.');
      expect(log).toContain(
        `{ "tsConfig": "lib/tsconfig.spec.json", "polyfills": ["zone.js", "${SETUP}"] }`,
      );
      expect(log).toContain('"buildTarget": ":testing"');
    });

    it('adds a build target for the tests before Angular 22.3', async () => {
      const assets = [{ glob: '*.svg', input: 'icons', output: 'icons' }];
      const ngPackage = {
        assets,
        inlineStyleLanguage: 'scss',
        lib: { styleIncludePaths: ['../styles'] },
      };
      const { targets } = await ngAdd({ ...files('21.2.0'), 'lib/ng-package.json': ngPackage });
      expect(targets('lib').test.options).toEqual({ buildTarget: 'lib:zone-fake-async' });
      expect(targets('lib')['zone-fake-async'].options).toEqual({
        tsConfig: 'lib/tsconfig.spec.json',
        polyfills: [SETUP],
        assets,
        inlineStyleLanguage: 'scss',
        stylePreprocessorOptions: { includePaths: ['styles'] },
      });
    });
  });

  for (const [reason, target] of [
    ['Its runner "ava" is unknown.', test({ runner: 'ava' })],
    ['Its build target "gone:build" does not exist.', test({ buildTarget: 'gone:build' })],
    ['The configurations of "test" differ in their runner', test({}, { ci: { runner: 'karma' } })],
    ['tsconfig.gone.json, which should list the files', test({ tsConfig: 'tsconfig.gone.json' })],
  ]) {
    it(`leaves a project alone and says: ${reason}`, () =>
      expectLeftAlone(
        workspace('21.2.0', { app: application(target, { polyfills: ['zone.js'] }) }, ZONE),
        reason,
        '"buildTarget": "::development,testing"',
      ));
  }
});
