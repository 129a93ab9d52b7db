import {
  ANGULAR_SPEC,
  application,
  expectLeftAlone,
  IMPORT,
  library,
  manifest,
  ngAdd,
  SETUP,
  workspace,
  ZONE,
} from './workspaces.js';

const PRESET = { 'jest-preset-angular': '^17.0.0' };
const START = "import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone';\n";
const naming = (file) =>
  `{ preset: 'jest-preset-angular', setupFilesAfterEnv: ['<rootDir>/${file}'] }`;
const withScripts = (scripts, files, projects = { app: application() }) => ({
  ...workspace('21.0.0', projects),
  'package.json': { ...manifest('21.0.0', ZONE, PRESET), scripts },
  'jest.config.js': `module.exports = ${naming('one.ts')};`,
  'one.ts': START,
  'two.ts': START,
  ...files,
});

describe('ng add, where a script names a second Jest configuration', () => {
  const second = { 'tools/esm.mjs': `export default ${naming('../two.ts')};` };

  for (const script of [
    'jest -c tools/esm.mjs',
    'jest --ci --config=./tools/esm.mjs',
    'cross-env A="b c" npx jest --config "tools/esm.mjs" && echo done',
    'node --experimental-vm-modules node_modules/jest/bin/jest.js -c tools\\esm.mjs',
    'cd tools && jest -c esm.mjs',
    'concurrently "tsc -w" "jest -c tools/esm.mjs"',
    'npm run test -- -c tools/esm.mjs',
    'yarn test -c tools/esm.mjs',
  ]) {
    it(`sets up both, given: ${script}`, async () => {
      const { changed, text, log } = await ngAdd(
        withScripts({ test: 'jest', esm: script }, second),
      );
      expect(changed).toEqual(['one.ts', 'two.ts']);
      expect(text('two.ts')).toBe(IMPORT + START);
      expect(log).toBe('app: set up.');
    });
  }

  it('says nothing of one that is not for Angular', async () => {
    const { changed, log } = await ngAdd(
      withScripts({ api: 'jest -c api.json' }, { 'api.json': { preset: 'ts-jest' } }),
    );
    expect(changed).toEqual(['one.ts']);
    expect(log).toBe('app: set up.');
  });

  for (const [script, reason] of [
    ['jest -c made.js', 'made.js computes its configuration.'],
    ['jest -c wide.js', 'wide.js looks like UTF-16.'],
    ['jest -c shared.js', 'shared.js computes its configuration.'],
    ['jest -c $CONFIG', 'A command works out which configuration jest runs.'],
    ['jest --setupFilesAfterEnv ./two.ts', 'is run with the option "setupFilesAfterEnv"'],
  ]) {
    it(`does not say "set up", given: ${script}`, async () => {
      const made = {
        'made.js': "module.exports = change(require('./jest.config'));",
        'wide.js': Buffer.from(`\uFEFFmodule.exports = ${naming('two.ts')};`, 'utf16le'),
        'shared.js': "module.exports = require('@acme/jest').make();",
      };
      const { changed, log } = await ngAdd(withScripts({ test: 'jest', other: script }, made));
      expect(changed).toEqual(['one.ts']);
      expect(log).toContain('app: only partly done. On the new clock: jest.config.js.');
      expect(log).toContain(reason);
    });
  }

  it('counts it for the project that holds it', async () => {
    const { log } = await ngAdd(
      withScripts(
        { lib: 'jest -c lib/made.js' },
        { 'lib/made.js': "module.exports = make('jest-preset-angular');" },
        { app: application(), lib: library() },
      ),
    );
    expect(log).toMatch(/^app: set up\.\n[^]*^lib: lib\/made\.js is left alone\./m);
  });
});

describe("ng add, reading Jest's configuration", () => {
  const base = { 'base.js': `module.exports = ${naming('two.ts')};` };
  for (const code of [
    "module.exports = { ...require('./base'), testTimeout: 1 };",
    "import base from './base.js';\nexport default { ...base, ...(ci ? { bail: 1 } : {}) };",
    "const { setupFilesAfterEnv } = require('./base');\nmodule.exports = { setupFilesAfterEnv };",
    "module.exports = { preset: './base.js' };",
    "module.exports = { setupFilesAfterEnv: [path.join(__dirname, 'two.ts')] };",
    `const p = require('jest-preset-angular/presets');\nmodule.exports = { ...${naming('two.ts')}, ...p.createEsmPreset() };`,
    `module.exports = { projects: [{ preset: 'ts-jest' }, ${naming('two.ts')}] };`,
    "module.exports = { projects: ['<rootDir>/b*.js'] };",
  ]) {
    it(`finds the setup file in: ${code}`, async () => {
      const { changed, log } = await ngAdd(withScripts({}, { ...base, 'jest.config.js': code }));
      expect(changed).toEqual(['two.ts']);
      expect(log).toBe('app: set up.');
    });
  }

  for (const change of [
    "c.setupFilesAfterEnv.unshift('x');",
    "c['setupFilesAfterEnv'] = [];",
    'const d = c; d.setupFilesAfterEnv = [];',
    'Object.assign(c, other);',
    'c = other;',
    'delete c.setupFilesAfterEnv;',
  ]) {
    it(`does not trust an object after: ${change}`, () =>
      expectLeftAlone(
        withScripts(
          {},
          { 'jest.config.js': `let c = ${naming('one.ts')}; ${change} module.exports = c;` },
        ),
        'jest.config.js computes its configuration.',
        IMPORT.trim(),
      ));
  }

  it('comes to an end in files that import each other', () =>
    expectLeftAlone(
      withScripts(
        {},
        {
          'jest.config.js': "module.exports = require('./base');",
          'base.js': "module.exports = require('./jest.config');",
        },
      ),
      '',
      'computes its configuration.',
    ));
});

describe("ng add, where the Angular preset is in Nx's shared preset", () => {
  const project = (name, code, test = { executor: '@nx/jest:jest' }) => ({
    [`${name}/project.json`]: { name, targets: { test } },
    [`${name}/jest.config.ts`]:
      "export default { preset: '../jest.preset.js', setupFilesAfterEnv: ['<rootDir>/start.ts'] };",
    [`${name}/start.ts`]: code,
  });
  const nx = {
    'package.json': manifest('21.0.0', ZONE, PRESET),
    'nx.json': {},
    'jest.config.ts': 'export default async () => ({ projects: await getJestProjectsAsync() });',
    'jest.preset.js': "module.exports = { transform: { ts: 'jest-preset-angular' } };",
  };

  it('sets up the Angular project, and says nothing of the other', async () => {
    const { changed, log } = await ngAdd({
      ...nx,
      ...project('app', START),
      ...project('api', "import 'reflect-metadata';"),
    });
    expect(changed).toEqual(['app/start.ts']);
    expect(log).toBe('app: set up.');
  });

  it('warns of Angular specs whose setup file does not start Angular', () =>
    expectLeftAlone(
      { ...nx, ...project('app', ''), 'app/a.spec.ts': ANGULAR_SPEC },
      'No setup file that app/jest.config.ts names imports Angular',
      IMPORT.trim(),
    ));

  for (const [kind, test] of Object.entries({
    'a configuration': {
      executor: '@nx/jest:jest',
      configurations: { ci: { jestConfig: 'app/ci.js' } },
    },
    'a command': { command: 'jest -c {projectRoot}/ci.js' },
    'a list of commands': {
      executor: 'nx:run-commands',
      options: { cwd: 'app', commands: [{ command: 'jest -c ci.js' }] },
    },
    'an inferred target': { options: { args: ['--config=ci.js'] } },
  })) {
    it(`sets up the second file that ${kind} names`, async () => {
      const { changed } = await ngAdd({
        ...nx,
        ...project('app', START, test),
        'app/ci.js': `module.exports = ${naming('two.ts')};`,
        'app/two.ts': START,
      });
      expect(changed).toEqual(['app/start.ts', 'app/two.ts']);
    });
  }
});

describe('ng add with @angular-builders/jest, whose option replaces the setupFiles of a file', () => {
  const builder = '@angular-builders/jest:run';
  const listing = (...files) => `module.exports = { setupFiles: ['${files.join("', '")}'] };`;
  const withTest = (test, files) => ({
    ...workspace('21.0.0', { app: application({ builder, ...test }) }, ZONE, PRESET),
    ...files,
  });
  const ci = { configurations: { ci: { configPath: 'jest.ci.js' } } };

  it("keeps the list of a configuration's own file, and says where it is now", async () => {
    const { targets, log } = await ngAdd(withTest(ci, { 'jest.ci.js': listing('<rootDir>/a.js') }));
    expect(targets().test.options.setupFiles).toEqual([SETUP]);
    expect(targets().test.configurations.ci.setupFiles).toEqual(['<rootDir>/a.js', SETUP]);
    expect(log).toContain('app: the configuration "ci" now lists its setupFiles in angular.json.');
  });

  it("changes nothing if a configuration's own file cannot be read", () =>
    expectLeftAlone(
      withTest(ci, { 'jest.ci.js': 'module.exports = make();' }),
      'jest.ci.js computes its configuration.',
      SETUP,
    ));

  it('takes an empty option for none, as the builder does', async () => {
    const { changed, text } = await ngAdd(
      withTest({ options: { setupFiles: [] } }, { 'jest.config.js': listing('a') }),
    );
    expect(changed).toEqual(['jest.config.js']);
    expect(text('jest.config.js')).toBe(listing('a', SETUP));
  });

  it('adds to the longer of two lists, which the builder merges item by item', async () => {
    const { changed, text } = await ngAdd(
      withTest(
        { options: { config: 'own.js' } },
        { 'own.js': listing('a'), 'jest.config.js': listing('a', 'b') },
      ),
    );
    expect(changed).toEqual(['jest.config.js']);
    expect(text('jest.config.js')).toBe(listing('a', 'b', SETUP));
  });

  const IMPORT_PRESET = "const { createCjsPreset } = require('jest-preset-angular/presets');\n";

  it("sees that the preset's own result has no such list", async () => {
    const code = `${IMPORT_PRESET}module.exports = { ...createCjsPreset(), testTimeout: 8000 };`;
    const { testOptions } = await ngAdd(withTest({}, { 'jest.config.js': code }));
    expect(testOptions()).toEqual({ setupFiles: [SETUP] });
  });

  for (const [code, reason] of [
    ["module.exports = { ...require('acme-preset') };", 'jest.config.js may take its setupFiles'],
    [
      `${IMPORT_PRESET}const p = createCjsPreset(); p.setupFiles = ['a']; module.exports = { ...p };`,
      'jest.config.js may take its setupFiles',
    ],
    ["module.exports = { projects: ['a'] };", 'jest.config.js has projects'],
  ]) {
    it(`hides no list in: ${code}`, () =>
      expectLeftAlone(withTest({}, { 'jest.config.js': code }), reason, SETUP));
  }
});
