import { tarball } from './support/project.js';
import { Workspace } from './support/workspace.js';

const ZONELESS_JEST = `import { setupZonelessTestEnv } from 'jest-preset-angular/setup-env/zoneless';

setupZonelessTestEnv();
`;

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

  beforeAll(async () => {
    workspace = await Workspace.create('21.2.32');
    workspace.install(
      '@angular-devkit/build-angular@21',
      'jest@30',
      'jest-environment-jsdom@30',
      'jest-preset-angular@17',
      '@types/jest@30',
    );
    workspace.generate('library lib');
    workspace.generate('application webpack --test-runner=karma');
    workspace.editTargets('webpack', (targets) => {
      const options = { tsConfig: 'projects/webpack/tsconfig.spec.json' };
      targets.test = { builder: '@angular-devkit/build-angular:karma', options };
    });
    workspace.generate('application jest');
    workspace.moveToJest('jest', ZONELESS_JEST);
    workspace.install();
    asGenerated = workspace.snapshot();
  });

  describe('after ng add', () => {
    beforeAll(() => workspace.ngAdd());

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
});
