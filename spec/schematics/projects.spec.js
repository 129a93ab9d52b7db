import {
  ANGULAR_SPEC,
  application,
  expectLeftAlone,
  KARMA,
  library,
  manifest,
  ngAdd,
  SETUP,
  workspace,
  ZONE,
} from './workspaces.js';

const karma = { builder: KARMA, options: { polyfills: ['zone.js'] } };
const both = workspace('20.0.0', { app: application(karma), lib: library(karma) }, ZONE);

describe('ng add in a workspace', () => {
  it('sets up every project', async () => {
    const { testOptions, log } = await ngAdd(both);
    expect(testOptions('app').polyfills).toContain(SETUP);
    expect(testOptions('lib').polyfills).toContain(SETUP);
    expect(log).toBe('app: set up.\nlib: set up.');
  });

  it('sets up only the one that --project names', async () => {
    const { testOptions } = await ngAdd(both, { project: 'lib' });
    expect(testOptions('app')).toEqual(karma.options);
    expect(testOptions('lib').polyfills).toContain(SETUP);
  });

  it('lists the projects when --project names none of them', () =>
    expectAsync(ngAdd(both, { project: 'ap' })).toBeRejectedWithError(
      'There is no project "ap". Leave --project out, or name one of these: app, lib.',
    ));

  it('sets up a test target of any name', async () => {
    const app = { ...application(), architect: undefined, targets: { unit: karma } };
    const { json } = await ngAdd(workspace('20.0.0', { app }, ZONE));
    expect(json('angular.json').projects.app.targets.unit.options.polyfills).toContain(SETUP);
  });

  it('says nothing of a project with no Angular specs', async () => {
    const lib = library({ builder: 'acme:specs' });
    const docs = { ...application(), root: 'docs' };
    const { log } = await ngAdd({
      ...workspace('20.0.0', { app: application(karma), lib, docs }, ZONE),
      'src/app.spec.ts': ANGULAR_SPEC,
      'lib/src/sum.spec.ts': "import { sum } from './sum';",
    });
    expect(log).toBe('app: set up.');
  });

  it('says so if no project has any', async () => {
    const { changed, log } = await ngAdd(workspace('20.0.0', { app: application() }, ZONE));
    expect(changed).toEqual([]);
    expect(log).toMatch(/^Found no Angular tests in this workspace, so nothing loads the setup\./);
  });

  it('warns of Angular specs whose runner it cannot find', () =>
    expectLeftAlone(
      { ...workspace('20.0.0', { app: application() }, ZONE), 'src/app.spec.ts': ANGULAR_SPEC },
      'It has Angular specs, but no target or configuration that is known to run them.',
      `import '${SETUP}';`,
    ));

  it('does not say "already" of a file that it has just edited for another project', async () => {
    const test = { builder: KARMA, options: { main: 'src/test.ts' } };
    const { log, files } = await ngAdd({
      ...workspace('20.0.0', { app: application(test), lib: library(test) }, ZONE),
      'src/test.ts': "import 'zone.js';",
    });
    expect(log).toBe('app: set up.\nlib: set up.');
    expect((await ngAdd(files)).log).toBe('app: already set up.\nlib: already set up.');
  });

  it('adds no setup where zone-fake-async/auto has taken its place', async () => {
    const auto = 'zone-fake-async/auto';
    const app = application({ builder: KARMA, options: { polyfills: ['zone.js', auto] } });
    const lib = library({ builder: KARMA, options: { main: 'lib/test.ts' } });
    const { changed, log } = await ngAdd({
      ...workspace('20.0.0', { app, lib }, ZONE),
      'lib/test.ts': `import 'zone.js';\nimport '${auto}';`,
    });
    expect(changed).toEqual([]);
    expect(log).toBe('app: already set up.\nlib: already set up.');
  });

  it('prints the lines for a builder that it does not know', () =>
    expectLeftAlone(
      workspace('20.0.0', { app: application({ builder: 'acme:specs' }) }, ZONE),
      'Its "test" target has the builder "acme:specs", which is unknown here.',
      `import '${SETUP}';`,
    ));

  it('sets up one target though another is unknown, and says which', async () => {
    const app = application(karma);
    app.architect.rehearse = { builder: 'acme:vitest' };
    const { testOptions, log } = await ngAdd(workspace('20.0.0', { app }, ZONE));
    expect(testOptions().polyfills).toContain(SETUP);
    expect(log).toContain('app: only partly done. On the new clock: the "test" target.');
    expect(log).toContain('app: the "rehearse" target is left alone. Its "rehearse" target has');
    expect(log).not.toContain('set up');
  });

  it('leaves no target half set up, and goes on to the next', async () => {
    const second = { ...karma, configurations: { ci: { polyfills: ['src/test.ts'] } } };
    const app = application(second);
    app.architect.unit = karma;
    const files = workspace('20.0.0', { app, lib: library(karma) }, ZONE);
    const { targets, testOptions, log } = await ngAdd({ ...files, 'src/test.ts': 'import {' });
    expect(log).toContain('"test" target is left alone. src/test.ts has a syntax error on line 1.');
    expect(targets().test).toEqual(second);
    expect(targets().unit.options.polyfills).toContain(SETUP);
    expect(testOptions('lib').polyfills).toContain(SETUP);
  });

  it('says what to do outside one', () =>
    expectAsync(ngAdd({ 'package.json': manifest('20.0.0') })).toBeRejectedWithError(
      /^Found no angular\.json.* Run this in an Angular workspace/,
    ));

  for (const [angular, zone] of [
    ['16.2.0', '~0.13.0'],
    ['18.0.0', '~0.14.0'],
    ['21.0.0', '~0.15.0'],
    ['22.3.0', '~0.16.0'],
  ]) {
    it(`installs zone.js ${zone} for Angular ${angular} if it is missing`, async () => {
      const { json, tasks } = await ngAdd(workspace(angular, { app: application(karma) }));
      expect(json('package.json')).toEqual(manifest(angular, {}, { 'zone.js': zone }));
      expect(tasks).toEqual(['node-package']);
    });
  }

  it('installs nothing if zone.js is listed', async () => {
    const { changed, tasks } = await ngAdd(both);
    expect(changed).toEqual(['angular.json']);
    expect(tasks).toEqual([]);
  });
});
