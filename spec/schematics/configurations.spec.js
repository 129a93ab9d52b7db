import {
  application,
  expectLeftAlone,
  KARMA,
  ngAdd,
  SETUP,
  UNIT_TEST,
  workspace,
  ZONE,
} from './workspaces.js';

describe('ng add, where a configuration inherits the options that it edits', () => {
  const DIFFER = 'The configurations of "test" differ in how they load zone.js.';
  const withCi = (builder, ci, buildOptions) =>
    workspace(
      '22.3.0',
      { app: application({ builder, configurations: { ci } }, buildOptions) },
      ZONE,
    );

  it("does not make a configuration's zone-based Karma tests zoneless", () =>
    expectLeftAlone(
      withCi('@angular-devkit/build-angular:karma', { polyfills: ['zone.js'] }),
      DIFFER,
      SETUP,
    ));

  it("does not load zone.js ahead of the flags in a configuration's main file", () =>
    expectLeftAlone(
      {
        ...withCi(KARMA, { main: 'src/test.ts' }),
        'src/test.ts': "import './zone-flags';\nimport 'zone.js';\n",
      },
      DIFFER,
      SETUP,
    ));

  for (const [file, polyfills] of [
    ['src/test-setup.ts', ['zone.js']],
    ['src/test-providers.ts', []],
  ]) {
    it(`adds ${file} to a configuration's own tsconfig`, async () => {
      const { json } = await ngAdd({
        ...withCi(UNIT_TEST, { tsConfig: 'tsconfig.ci.json' }, { polyfills }),
        'tsconfig.ci.json': { include: ['src/**/*.ci.ts'] },
      });
      expect(json('tsconfig.ci.json').include).toEqual(['src/**/*.ci.ts', file]);
    });
  }
});
