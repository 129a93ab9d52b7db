import {
  ANGULAR_SPEC,
  application,
  expectLeftAlone,
  IMPORT,
  manifest,
  ngAdd,
  SETUP,
  UNIT_TEST,
  workspace,
  ZONE,
} from './workspaces.js';

const BUILDER = '@analogjs/vitest-angular:test';
const PLUGIN = "import angular from '@analogjs/vite-plugin-angular';\n";
const SETUP_ZONE = "import '@analogjs/vitest-angular/setup-zone';\n";
const START = SETUP_ZONE + ANGULAR_SPEC;
const FLAGS = 'globalThis.__Zone_disable_requestAnimationFrame = true;\n';

/** What is between « and » is what the schematic adds. */
const OURS = `«'${SETUP}', »`;
const OWN_FILE = `«${IMPORT}»`;
const LIST = `setupFiles: [${OURS}'src/test-setup.ts']`;
const ANALOG = `{ plugins: [angular()], test: { ${LIST} } }`;
const CONFIG = `${PLUGIN}export default defineConfig(${ANALOG});`;

/** The files of a project below the workspace, where the setup gets a file of its own. */
const below = (folder, config) => ({
  [`${folder}/${config}`]: CONFIG.replace(SETUP, 'src/zone-fake-async.mjs'),
  [`${folder}/src/test-setup.ts`]: START,
  [`${folder}/src/zone-fake-async.mjs`]: OWN_FILE,
});

const unmarked = (files) =>
  Object.fromEntries(
    Object.entries(files)
      .filter(([, text]) => !/^«[^»]*»$/.test(text))
      .map(([path, text]) => [path, text.replace?.(/«[^]*?»/g, '') ?? text]),
  );

/** Expects the marked additions, and no other change. */
async function expectMarked(files, output = 'app: set up.') {
  const { changed, text, log } = await ngAdd(unmarked(files));
  const marked = Object.keys(files).filter((path) => String(files[path]).includes('«'));
  expect(changed).toEqual(marked.sort());
  for (const path of marked) expect(text(path)).toBe(files[path].replace(/[«»]/g, ''));
  expect(log).toBe(output);
}

const cli = (files, test, scripts, vitest = '^4.0.0') => ({
  ...workspace('21.0.0', { app: application(test) }),
  'package.json': { ...manifest('21.0.0', ZONE, { vitest }), scripts },
  'src/test-setup.ts': START,
  ...files,
});

describe("ng add with Analog's Vitest", () => {
  for (const builder of [BUILDER, '@analogjs/platform:vitest']) {
    it(`names the setup first, under ${builder}`, () =>
      expectMarked(cli({ 'vite.config.mts': CONFIG }, { builder })));
  }

  it('follows each configuration of the target to its file', () =>
    expectMarked(
      cli(
        { 'vitest.config.ts': CONFIG, 'ci.mts': CONFIG },
        { builder: BUILDER, configurations: { ci: { configFile: 'ci.mts' } } },
      ),
    ));

  it('follows a bare script to its file', () =>
    expectMarked(cli({ 'dom.ts': CONFIG }, undefined, { test: 'vitest run -c dom.ts' })));

  it('does not say "set up" of the build-test builder, which bundles the setup behind Angular', () =>
    expectLeftAlone(
      cli({}, { builder: '@analogjs/vitest-angular:build-test' }),
      'Its "test" target has the builder "@analogjs/vitest-angular:build-test"',
      SETUP,
    ));

  const exporting = (code) => `${PLUGIN}export default ${code};`;
  const withTest = (code) => exporting(`{ plugins: [angular()], test: ${code} }`);

  for (const [form, code, more] of [
    ['a function', exporting(`defineConfig(({ mode }) => (${ANALOG}))`)],
    ['a function with a body', exporting(`async () => { const all = ${ANALOG}; return all; }`)],
    ['a lone string', withTest(`{ setupFiles: «['${SETUP}', »'src/test-setup.ts'«]» }`)],
    ['no list', withTest(`{ globals: true«, setupFiles: ['${SETUP}']» }`)],
    ['a computed entry', withTest(`{ setupFiles: [${OURS}find(), ...more] }`)],
    [
      'a path from the file',
      withTest(`{ setupFiles: [${OURS}resolve(__dirname, 'src/test-setup.ts')] }`),
    ],
    [
      'a list on several lines',
      withTest(
        `{\r\n  setupFiles: [«\r\n    '${SETUP}',»\r\n    'src/test-setup.ts', // Angular\r\n  ],\r\n}`,
      ),
    ],
    [
      "a merge with Vite's configuration",
      `import vite from './vite.config';\nexport default mergeConfig(vite, defineConfig({ test: { ${LIST} } }));`,
      { 'vite.config.mts': exporting('{ plugins: [angular()] }') },
    ],
    [
      'a merge with a base that starts Angular',
      "import base from './base';\nexport default mergeConfig(base, { test: { setupFiles: ['a'] } });",
      { 'base.ts': CONFIG },
    ],
    [
      'a function of another file',
      "import { configure } from './base';\nexport default configure('app');",
      { 'base.ts': `${PLUGIN}export function configure(name) { return ${ANALOG}; }` },
    ],
    [
      "a file of zone.js's flags",
      withTest(`{ setupFiles: ['flags.ts', ${OURS}'src/test-setup.ts'] }`),
      { 'flags.ts': FLAGS },
    ],
    [
      'a setup file that imports such flags',
      withTest(`{ setupFiles: ['src/test-setup.ts'«, '${SETUP}'»] }`),
      { 'flags.ts': FLAGS, 'src/test-setup.ts': `import '../flags';\n${START}` },
    ],
    [
      'an import of the setup that Analog may drop',
      CONFIG,
      { 'src/test-setup.ts': IMPORT + START },
    ],
  ]) {
    it(`only inserts text, given ${form}`, () =>
      expectMarked(cli({ 'vitest.config.ts': code, ...more })));
  }

  for (const [code, reason] of [
    [exporting('make(angular())'), 'vitest.config.ts computes its configuration.'],
    [withTest("{ setupFiles: ci ? ['a'] : [] }"), 'vitest.config.ts computes setupFiles.'],
    [withTest('{ ...shared }'), 'vitest.config.ts may take its setupFiles'],
    [withTest('{ projects: find() }'), 'vitest.config.ts computes projects.'],
    [withTest("{ sequence: { setupFiles: 'parallel' } }"), 'Its setupFiles load in parallel.'],
    [
      withTest(`{ setupFiles: ['src/test-setup.ts', '${SETUP}'] }`),
      'Its setupFiles name the setup after src/test-setup.ts, which is too late.',
    ],
    [exporting('{'), 'vitest.config.ts has a syntax error on line 2.'],
  ]) {
    it(`leaves a project alone and says: ${reason}`, () =>
      expectLeftAlone(
        cli({ 'vitest.config.ts': code }),
        `It runs Analog's Vitest from vitest.config.ts. ${reason}`,
        "setupFiles: ['src/zone-fake-async.mjs', 'src/test-setup.ts'],",
      ));
  }

  it('leaves alone a target whose own option replaces the list', () =>
    expectLeftAlone(
      cli(unmarked({ 'vite.config.ts': CONFIG }), {
        builder: BUILDER,
        options: { setupFiles: ['a'] },
      }),
      `It runs Analog's Vitest from vite.config.ts. vite.config.ts is run with the option "setupFiles"`,
      SETUP,
    ));

  it('does not take a file that only builds, or that another builder reads, for a suite', async () => {
    const { changed, log } = await ngAdd(
      cli(
        unmarked({
          'vite.config.ts': exporting('{ plugins: [angular()] }'),
          'vitest.config.ts': `export default { test: { ${LIST} } };`,
        }),
        { builder: UNIT_TEST, options: { runnerConfig: 'vitest.config.ts' } },
      ),
    );
    expect(changed).toEqual(['angular.json']);
    expect(log).toBe('app: set up.');
  });

  describe("named only in Vitest's projects", () => {
    const NODE = "{ test: { environment: 'node', setupFiles: ['db.ts'] } }";
    const withProjects = (list, top = '') => exporting(`{ ${top} test: { projects: [${list}] } }`);

    for (const entry of [
      "'./dom/vitest.config.ts'",
      "'dom'",
      "'*/vitest.config.{ts,js}'",
      "'*/', '!off'",
    ]) {
      it(`follows ${entry}`, () =>
        expectMarked(
          cli({
            'vitest.config.ts': `export default { test: { projects: [${entry}] } };`,
            ...below('dom', 'vitest.config.ts'),
            'api/vitest.config.ts': `export default ${NODE};`,
            ...unmarked({ 'off/vite.config.ts': CONFIG }),
          }),
        ));
    }

    it('sets up each Angular project that is written out, and no other', () =>
      expectMarked(cli({ 'vitest.config.ts': withProjects(`${ANALOG}, ${NODE}, ${ANALOG}`) })));

    it('reads a workspace file', () =>
      expectMarked(
        cli({
          'vitest.workspace.ts': `export default defineWorkspace([{ extends: './base.ts', test: { ${LIST} } }, ${NODE}]);`,
          'base.ts': exporting('{ plugins: [angular()] }'),
        }),
      ));

    for (const [version, project] of [
      ['^4.0.0', '{ extends: true }'],
      ['^5.0.0', '{}'],
    ]) {
      it(`edits the list that ${project} inherits in Vitest ${version}`, () =>
        expectMarked(
          cli(
            {
              'vitest.config.ts': exporting(
                `{ plugins: [angular()], test: { ${LIST}, projects: [${project}] } }`,
              ),
            },
            undefined,
            undefined,
            version,
          ),
        ));
    }

    it("does not edit a list that Node's tests share", () =>
      expectLeftAlone(
        cli({
          'vitest.config.ts': `const setupFiles = ['db.ts'];\n${withProjects(
            '{ plugins: [angular()], test: { setupFiles } }, { test: { setupFiles } }',
          )}`,
        }),
        "It runs Analog's Vitest",
        "may also serve tests that are not Angular's.",
      ));
  });
});

describe("ng add with Analog's Vitest in an Nx workspace", () => {
  const nx = (test, files) => ({
    'package.json': manifest('21.0.0', ZONE),
    'nx.json': {},
    'vitest.workspace.ts':
      "export default ['**/vite.config.{mjs,js,ts,mts}', '**/vitest.config.{ts,mts}'];",
    'libs/app/project.json': { name: 'app', targets: { test } },
    'libs/app/src/test-setup.ts': START,
    'libs/weigh/project.json': {
      name: 'weigh',
      targets: { test: { executor: '@nx/vitest:test' } },
    },
    'libs/weigh/vitest.config.ts': "export default { test: { environment: 'node' } };",
    'libs/weigh/sum.spec.ts': '',
    ...files,
  });

  for (const executor of ['@nx/vitest:test', '@nx/vite:test', BUILDER, undefined]) {
    it(`sets up ${executor ?? 'an inferred target'}, and says nothing of a project for Node`, () =>
      expectMarked(nx(executor && { executor }, below('libs/app', 'vite.config.mts'))));
  }

  it('puts its file in the root of a project that has no setup file', () =>
    expectMarked(
      nx(undefined, {
        'libs/app/vite.config.ts': `${PLUGIN}export default { root: __dirname, plugins: [angular()], test: { globals: true«, setupFiles: ['./zone-fake-async-2.mjs']» } };`,
        'libs/app/zone-fake-async.mjs': '// mine',
        'libs/app/zone-fake-async-2.mjs': OWN_FILE,
      }),
    ));

  describe('whose projects share one list', () => {
    const sharing = (tsconfig, more) =>
      nx(undefined, {
        ...unmarked({ 'vite.base.ts': CONFIG }),
        'libs/app/vite.config.ts': "import base from '../../vite.base';\nexport default base;",
        'libs/app/tsconfig.spec.json': tsconfig,
        ...more,
      });

    it("imports the setup in the project's own setup file", () =>
      expectMarked(
        sharing(
          { files: ['src/test-setup.ts'] },
          { 'libs/app/src/test-setup.ts': `${SETUP_ZONE}«${IMPORT}»${ANGULAR_SPEC}` },
        ),
      ));

    it('leaves alone a setup file that Analog may not compile', () =>
      expectLeftAlone(
        sharing({ include: ['src/**/*.spec.ts'] }),
        "It runs Analog's Vitest from libs/app/vite.config.ts. Other projects may share its setupFiles in vite.base.ts.",
        IMPORT.trim(),
      ));
  });

  it('takes configFile from the workspace', () =>
    expectMarked(
      nx(
        { executor: '@nx/vitest:test', options: { configFile: '{projectRoot}/dom.ts' } },
        below('libs/app', 'dom.ts'),
      ),
    ));

  it("counts a file that the workspace's own configuration names for the project that holds it", () =>
    expectMarked(
      nx(undefined, {
        'vitest.config.ts': "export default { test: { projects: ['libs/*/dom.ts'] } };",
        ...below('libs/app', 'dom.ts'),
      }),
    ));
});
