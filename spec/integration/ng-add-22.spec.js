import { tarball } from './support/project.js';
import { Workspace } from './support/workspace.js';

const APP = { generated: 2 };
const LIBRARY = { generated: 1 };

describe('a new Angular 22 workspace', () => {
  let workspace, asGenerated;
  const expectToPass = (project, runner, changeDetection, counts = APP) =>
    workspace.expectTestsToPass(project, { runner, changeDetection, ...counts });

  beforeAll(async () => {
    workspace = await Workspace.create('22.3.1', 22);
    workspace.install();
    workspace.generate('library lib');
    workspace.generate('application karma --test-runner=karma');
    workspace.install();
    asGenerated = workspace.snapshot();
  });

  describe('after ng add', () => {
    let buildBefore;
    beforeAll(() => {
      buildBefore = workspace.build();
      workspace.ngAdd();
    });

    it('has the package and zone.js as dev dependencies', () => {
      const { dependencies, devDependencies } = workspace.readJson('package.json');
      const ours = (section) => Object.keys(section).filter((name) => name.startsWith('zone'));
      expect(ours(devDependencies).sort()).toEqual(['zone-fake-async', 'zone.js']);
      expect(ours(dependencies)).toEqual([]);
    });

    it('builds the same application, byte for byte', () => {
      expect(buildBefore).toContain(jasmine.stringMatching(/^main/));
      expect(workspace.build()).toEqual(buildBefore);
    });

    it('stays zoneless under Vitest', () => expectToPass('app', 'vitest', 'zoneless'));

    it('stays zoneless under Karma', () => expectToPass('karma', 'karma', 'zoneless'));

    it('stays zoneless in a library', () => expectToPass('lib', 'vitest', 'zoneless', LIBRARY));

    it('is not changed by a second run', () => {
      const before = workspace.snapshot();
      expect(workspace.ngAdd()).toContain('app: already set up.');
      expect(workspace.snapshot()).toBe(before);
    });
  });

  describe('set up by hand', () => {
    beforeAll(() => workspace.install(tarball(), 'zone.js'));
    beforeEach(() => workspace.restore(asGenerated));

    it('stays zoneless under Vitest', () => {
      workspace.applyRecipe('app', 'zoneless-vitest');
      workspace.copy('recipes/test-providers.ts', 'src/test-providers.ts');
      expectToPass('app', 'vitest', 'zoneless');
    });

    it('stays zoneless under Karma', () => {
      workspace.applyRecipe('karma', 'zoneless-karma');
      expectToPass('karma', 'karma', 'zoneless');
    });
  });

  describe('with an application that uses zone.js', () => {
    beforeEach(() => workspace.restore(asGenerated));
    const generateZoned = (flags = '') =>
      workspace.generate(`application zoned --zoneless=false ${flags}`);

    it('keeps it under Vitest after ng add --project', () => {
      generateZoned();
      expect(workspace.ngAdd('--project zoned')).not.toContain('app:');
      expectToPass('zoned', 'vitest', 'zoned');
    });

    it('keeps the application beside it zoneless', () => {
      generateZoned();
      workspace.ngAdd('--project app');
      expectToPass('app', 'vitest', 'zoneless');
    });

    it('keeps it under Vitest when set up by hand', () => {
      generateZoned();
      workspace.applyRecipe('zoned', 'unit-test');
      expectToPass('zoned', 'vitest', 'zoned');
    });

    it("keeps it under @angular/build's Karma builder after ng add", () => {
      generateZoned('--test-runner=karma');
      workspace.editTargets('zoned', (targets) => {
        const tsConfig = 'projects/zoned/tsconfig.spec.json';
        const options = { tsConfig, polyfills: ['zone.js', 'zone.js/testing'] };
        targets.test = { builder: '@angular/build:karma', options };
      });
      workspace.ngAdd();
      expectToPass('zoned', 'karma', 'zoned');
    });
  });
});
