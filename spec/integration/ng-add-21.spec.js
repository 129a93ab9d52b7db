import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { mustRun, newFolder, REPOSITORY, tarball } from './support/project.js';
import { Workspace } from './support/workspace.js';

const ZONELESS_JEST = `import { setupZonelessTestEnv } from 'jest-preset-angular/setup-env/zoneless';

setupZonelessTestEnv();
`;

const ZONELESS_ANALOG = `import '@angular/compiler';
import { setupTestBed } from '@analogjs/vitest-angular/setup-testbed';

setupTestBed();
`;

const ZONED_ANALOG = `import '@angular/compiler';
import '@analogjs/vitest-angular/setup-zone';
import { provideZoneChangeDetection } from '@angular/core';
import { setupTestBed } from '@analogjs/vitest-angular/setup-testbed';

setupTestBed({ zoneless: false, providers: [provideZoneChangeDetection()] });
`;

/** Holds the package ready built. To build it from git takes a minute, which package.spec.js spends. */
function builtRepository() {
  const folder = newFolder('built');
  const author = '-c user.name=test -c user.email=test@example.invalid';
  mustRun(folder, `tar --extract --file "${tarball()}" --strip-components 1`);
  mustRun(folder, 'npm pkg delete scripts');
  mustRun(folder, `git init --quiet && git add . && git ${author} commit --quiet --message built`);
  return folder;
}

// Its unit-test builder has no polyfills of its own, so the tests need a build target.
describe('a new Angular 21 workspace', () => {
  let workspace, asGenerated;
  const expectZoneless = (project, runner, more) =>
    workspace.expectTestsToPass(project, {
      runner,
      changeDetection: 'zoneless',
      generated: 2,
      ...more,
    });

  const expectZoned = (project, runner) =>
    workspace.expectTestsToPass(project, { runner, changeDetection: 'zoned', generated: 2 });

  function addAnalogProjects() {
    workspace.generate('application analog --zoneless=false');
    workspace.moveToAnalog('analog', ZONED_ANALOG, { builder: '@analogjs/vitest-angular:test' });
    workspace.generate('application script');
    workspace.moveToAnalog('script', ZONELESS_ANALOG, { config: 'vitest.dom.config.mts' });
    workspace.write(
      'projects/script/all.config.mts',
      "export default { test: { projects: ['./vitest.dom.config.mts'] } };",
    );
    workspace.mustRun(
      'npm pkg set scripts.dom="cd projects/script && vitest run -c all.config.mts"',
    );
  }

  function addWrappedProjects() {
    workspace.generate('application custom-webpack --zoneless=false --test-runner=karma');
    workspace.editTargets('custom-webpack', (targets) => {
      const tsConfig = 'projects/custom-webpack/tsconfig.spec.json';
      const options = { tsConfig, polyfills: ['zone.js', 'zone.js/testing'] };
      targets.test = { builder: '@angular-builders/custom-webpack:karma', options };
    });
    workspace.generate('application custom-esbuild --zoneless=false');
    workspace.editTargets('custom-esbuild', (targets) => {
      const tsConfig = 'projects/custom-esbuild/tsconfig.spec.json';
      const options = { tsConfig, buildTarget: 'custom-esbuild:build:development' };
      targets.build.builder = '@angular-builders/custom-esbuild:application';
      targets.test = { builder: '@angular-builders/custom-esbuild:unit-test', options };
    });
  }

  beforeAll(async () => {
    workspace = await Workspace.create('21.2.32');
    workspace.install(
      '@angular-devkit/build-angular@21',
      'jest@30',
      'jest-environment-jsdom@30',
      'jest-preset-angular@17',
      '@types/jest@30',
      '@analogjs/vite-plugin-angular@2',
      '@analogjs/vitest-angular@2',
      '@angular-builders/custom-esbuild@21',
      '@angular-builders/custom-webpack@21',
    );
    workspace.generate('library lib');
    workspace.generate('application webpack --test-runner=karma');
    workspace.editTargets('webpack', (targets) => {
      const options = { tsConfig: 'projects/webpack/tsconfig.spec.json' };
      targets.test = { builder: '@angular-devkit/build-angular:karma', options };
    });
    workspace.generate('application jest');
    workspace.moveToJest('jest', ZONELESS_JEST);
    addAnalogProjects();
    addWrappedProjects();
    workspace.install();
    asGenerated = workspace.snapshot();
  });

  describe('after ng add', () => {
    let output;
    beforeAll(() => (output = workspace.ngAdd()));

    it('is told that every project is set up', () => {
      const projects = Object.keys(workspace.readJson('angular.json').projects);
      expect(output.match(/[\w-]+(?=: set up\.)/g)).toEqual(projects);
    });

    it("runs on our clock under Analog's builder, as the recipe has it", () => {
      const recipe = (name) => readFileSync(`spec/integration/recipes/${name}`, 'utf8');
      const written = (name) => workspace.read(`projects/analog/${name}`);
      expect(written('vite.config.mts')).toBe(recipe('analog.mts'));
      expect(written('src/zone-fake-async.mjs')).toBe(recipe('zone-fake-async.mjs'));
      expectZoned('analog', 'vitest');
    });

    it("stays zoneless under a script that finds Analog in Vitest's projects", () =>
      expectZoneless('script', 'vitest', { command: 'npm run dom' }));

    it('runs on our clock under custom-webpack', () => expectZoned('custom-webpack', 'karma'));

    it('runs on our clock under custom-esbuild', () => expectZoned('custom-esbuild', 'vitest'));

    it('stays zoneless under Vitest', () => expectZoneless('app', 'vitest'));

    it('stays zoneless in a library', () => expectZoneless('lib', 'vitest', { generated: 1 }));

    it("stays zoneless under webpack's Karma builder", () => expectZoneless('webpack', 'karma'));

    it('stays zoneless under jest-preset-angular', () =>
      expectZoneless('jest', 'jest', {
        command: 'jest --runInBand --config projects/jest/jest.config.js',
      }));
  });

  it('stays zoneless under Vitest when set up by hand', () => {
    workspace.restore(asGenerated);
    workspace.install(tarball(), 'zone.js');
    workspace.applyRecipe('app', 'build-configuration');
    expectZoneless('app', 'vitest');
  });

  describe('with no registry that has the package', () => {
    beforeEach(() => {
      workspace.restore(asGenerated);
      workspace.mustRun('npm uninstall zone-fake-async');
    });

    it("is set up from a clone's tarball", () => {
      workspace.mustRun(`git clone --quiet "${REPOSITORY}" ../zone-fake-async`);
      workspace.runRecipe('from-clone');
      expectZoneless('app', 'vitest');
    });

    it('is set up from a git URL', () => {
      workspace.runRecipe('from-git', { REPOSITORY_URL: pathToFileURL(builtRepository()).href });
      expectZoneless('app', 'vitest');
    });
  });
});
