import {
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

  it('says that it skips a project with no tests', async () => {
    const { changed, log } = await ngAdd(workspace('20.0.0', { app: application() }, ZONE));
    expect(changed).toEqual([]);
    expect(log).toBe('app: skipped, as it has no Angular test target or Jest configuration.');
  });

  it('prints the lines for a builder that it does not know', () =>
    expectLeftAlone(
      workspace('20.0.0', { app: application({ builder: 'acme:specs' }) }, ZONE),
      'Its "test" target has the builder "acme:specs", which is unknown here.',
      `import '${SETUP}';`,
    ));

  it('leaves no project half set up, and goes on to the next', async () => {
    const app = application(karma);
    app.architect.second = { builder: KARMA, options: { main: 'src/test.ts' } };
    const files = workspace('20.0.0', { app, lib: library(karma) }, ZONE);
    const { testOptions, log } = await ngAdd({ ...files, 'src/test.ts': 'import {' });
    expect(log).toContain('app: left alone. src/test.ts has a syntax error on line 1.');
    expect(log).toMatch(/"test" target[^]*"second" target/);
    expect(testOptions('app')).toEqual(karma.options);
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
