import { expectLeftAlone, IMPORT, KARMA, manifest, ngAdd, SETUP, ZONE } from './workspaces.js';

const START = "import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone';\n";
const jestConfig = (transform) =>
  `export default { setupFilesAfterEnv: ['<rootDir>/src/test-setup.ts'], transform: { ts: '${transform}' } };`;

const withProject = (targets, files, nx = {}) => ({
  'package.json': manifest('22.2.0', ZONE),
  'nx.json': nx,
  'apps/app/project.json': { name: 'app', projectType: 'application', targets },
  ...files,
});

describe('ng add in an Nx workspace', () => {
  const jestFiles = {
    'apps/app/jest.config.ts': jestConfig('jest-preset-angular'),
    'apps/app/src/test-setup.ts': START,
  };

  it('answers to "init", the name that nx add asks for', async () => {
    const { log } = await ngAdd(withProject({}, jestFiles), {}, 'init');
    expect(log).toBe('app: set up.');
  });

  for (const [kind, targets] of Object.entries({
    inferred: {},
    'written out': {
      test: { executor: '@nx/jest:jest', options: { jestConfig: '{projectRoot}/jest.config.ts' } },
    },
  })) {
    it(`sets up a Jest target that is ${kind}`, async () => {
      const { text, changed } = await ngAdd(withProject(targets, jestFiles));
      expect(text('apps/app/src/test-setup.ts')).toBe(IMPORT + START);
      expect(changed).toEqual(['apps/app/src/test-setup.ts']);
    });
  }

  it('skips the Jest of a project that is not for Angular', async () => {
    const { changed, log } = await ngAdd(
      withProject({}, { ...jestFiles, 'apps/app/jest.config.ts': jestConfig('ts-jest') }),
    );
    expect(changed).toEqual([]);
    expect(log).not.toContain('app:');
  });

  it('keeps the polyfills that a target takes from nx.json', async () => {
    const targetDefaults = { [KARMA]: { options: { polyfills: ['zone.js'] } } };
    const { json, changed } = await ngAdd(
      withProject({ test: { executor: KARMA } }, {}, { targetDefaults }),
    );
    expect(json('apps/app/project.json').targets.test.options.polyfills).toEqual([
      'zone.js',
      SETUP,
    ]);
    expect(changed).toEqual(['apps/app/project.json']);
  });

  it("sets up Nx's own unit-test executor", async () => {
    const targets = {
      build: { executor: '@nx/angular:application', options: { polyfills: ['zone.js'] } },
      test: { executor: '@nx/angular:unit-test' },
    };
    const { json } = await ngAdd(withProject(targets, { 'apps/app/tsconfig.spec.json': {} }));
    expect(json('apps/app/project.json').targets.test.options).toEqual({
      setupFiles: ['apps/app/src/test-setup.ts'],
    });
  });

  it("prints the line for Analog's Vitest", () =>
    expectLeftAlone(
      withProject(
        {},
        { 'apps/app/vite.config.mts': "import a from '@analogjs/vite-plugin-angular';" },
      ),
      "It runs Analog's Vitest from apps/app/vite.config.mts",
      IMPORT.trim(),
    ));

  it('names the line of a broken project.json', () =>
    expectLeftAlone(
      withProject({}, { 'apps/app/project.json': '{\n  "name": "app",\n  "targets" {}\n}' }),
      'apps/app/project.json has a syntax error on line 3.',
      IMPORT.trim(),
    ));
});
