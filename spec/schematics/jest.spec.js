import {
  application,
  expectLeftAlone,
  IMPORT,
  manifest,
  ngAdd,
  SETUP,
  workspace,
  ZONE,
} from './workspaces.js';

const PRESET = { 'jest-preset-angular': '^17.0.0' };
const START =
  "import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone';\n\nsetupZoneTestEnv();\n";
const OPTIONS = "{ setupFilesAfterEnv: ['<rootDir>/setup-jest.ts'] }";

const withFiles = (files, test) => ({
  ...workspace('21.0.0', { app: application(test) }, ZONE, PRESET),
  'setup-jest.ts': START,
  ...files,
});

describe('ng add with jest-preset-angular', () => {
  const json = { rootDir: 'src', setupFilesAfterEnv: ['../setup-jest'] };
  for (const [file, content] of [
    ['jest.config.js', `module.exports = ${OPTIONS};`],
    ['jest.config.ts', `const config: Config = ${OPTIONS};\nexport default config;`],
    ['jest.config.mts', `export default defineConfig(${OPTIONS} satisfies Config);`],
    ['jest.config.mjs', `export default { ...createCjsPreset(), ${OPTIONS.slice(1)};`],
    ['jest.config.json', json],
    ['package.json', { ...manifest('21.0.0', ZONE, PRESET), jest: json }],
  ]) {
    it(`imports the setup in the file that ${file} names`, async () => {
      const { text, changed } = await ngAdd(withFiles({ [file]: content }));
      expect(text('setup-jest.ts')).toBe(IMPORT + START);
      expect(changed).toEqual(['setup-jest.ts']);
    });
  }

  const withSetup = (code, more) =>
    ngAdd(
      withFiles({
        'jest.config.js': `module.exports = ${OPTIONS};`,
        'setup-jest.ts': code,
        ...more,
      }),
    );

  it("imports it below zone.js's flags, and above Angular", async () => {
    const flags = "import './zone-flags';\nglobalThis.ngJest = {};\n";
    expect((await withSetup(flags + START)).text('setup-jest.ts')).toBe(flags + IMPORT + START);
  });

  it('imports it in a shared file that starts the preset', async () => {
    const flags = "import '../setup-jest';\nimport './zone-flags';\n";
    const { text, changed } = await withSetup("import './tools/jest';", {
      'tools/jest.ts': flags + START,
    });
    expect(text('tools/jest.ts')).toBe(flags + IMPORT + START);
    expect(changed).toEqual(['tools/jest.ts']);
  });

  it('imports it above the zoneless preset', async () => {
    const zoneless =
      "import { setupZonelessTestEnv } from 'jest-preset-angular/setup-env/zoneless';\n";
    expect((await withSetup(zoneless)).text('setup-jest.ts')).toBe(IMPORT + zoneless);
  });

  for (const preset of [
    'jest-preset-angular/setup-jest',
    '<rootDir>/node_modules/jest-preset-angular/setup-jest.js',
  ]) {
    it(`names it ahead of ${preset}`, async () => {
      const config = (...entries) =>
        `module.exports = { setupFilesAfterEnv: ["${entries.join('", "')}"] };`;
      const { text } = await ngAdd(withFiles({ 'jest.config.js': config(preset) }));
      expect(text('jest.config.js')).toBe(config(SETUP, preset));
    });
  }

  for (const [code, reason] of [
    ['module.exports = async () => ({});', 'jest.config.js computes its configuration.'],
    [
      `const c = ${OPTIONS}; change(c); module.exports = c;`,
      'jest.config.js computes its configuration.',
    ],
    [
      'module.exports = { setupFilesAfterEnv: [find()] };',
      'jest.config.js computes setupFilesAfterEnv.',
    ],
    [
      'module.exports = { setupFilesAfterEnv: [], ...base };',
      'jest.config.js computes setupFilesAfterEnv.',
    ],
    [
      'module.exports = { ...base };',
      'jest.config.js may take its setupFilesAfterEnv from an object',
    ],
    [
      "module.exports = { setupFilesAfterEnv: ['./gone.ts'] };",
      'gone.ts, which jest.config.js names, does not exist.',
    ],
    ['module.exports = {};', 'No setup file that jest.config.js names imports Angular'],
    ['module.exports = {', 'jest.config.js has a syntax error on line 1.'],
  ]) {
    it(`leaves alone: ${code}`, () =>
      expectLeftAlone(withFiles({ 'jest.config.js': code }), reason, IMPORT.trim()));
  }
});

describe('ng add with @angular-builders/jest', () => {
  const builder = '@angular-builders/jest:run';

  it('names the setup in the target', async () => {
    const files = withFiles({ 'jest.config.js': `module.exports = ${OPTIONS};` }, { builder });
    const { testOptions, changed } = await ngAdd(files);
    expect(testOptions()).toEqual({ setupFiles: [SETUP] });
    expect(changed).toEqual(['angular.json']);
  });

  it("adds to a configuration's setupFiles, which the target's would hide", async () => {
    const config = { 'jest.config.js': "module.exports = { setupFiles: ['jest-canvas-mock'] };" };
    const { text, changed } = await ngAdd(withFiles(config, { builder }));
    expect(text('jest.config.js')).toContain(`['jest-canvas-mock', '${SETUP}']`);
    expect(changed).toEqual(['jest.config.js']);
  });

  it('leaves a computed configuration alone', () =>
    expectLeftAlone(
      withFiles({ 'jest.config.js': 'module.exports = make();' }, { builder }),
      'jest.config.js computes its configuration.',
      `setupFiles: ['${SETUP}'],`,
    ));
});
