import { expectSuccess, tarball } from './support/project.js';
import { Workspace } from './support/workspace.js';

describe('a new Angular 16 workspace', () => {
  let workspace, asGenerated;
  const expectToPass = (project, runner, command) =>
    workspace.expectTestsToPass(project, {
      runner,
      changeDetection: 'zoned',
      generated: 3,
      command,
    });
  const JEST = 'jest --runInBand --config projects/jest/jest.config.js';

  beforeAll(async () => {
    workspace = await Workspace.create('16.2.16');
    workspace.install(
      '@angular-builders/jest@16',
      'jest@29',
      'jest-preset-angular@13',
      '@types/jest@29',
    );
    workspace.generate('application jest');
    workspace.moveToJest('jest', "import 'jest-preset-angular/setup-jest';\n");
    workspace.generate('application builder');
    workspace.moveToJest('builder');
    workspace.editTargets('builder', (targets) => {
      targets.test = { builder: '@angular-builders/jest:run', options: { runInBand: true } };
    });
    asGenerated = workspace.snapshot();
  });

  describe('after ng add', () => {
    let written;
    beforeAll(() => {
      const withComment = workspace
        .read('angular.json')
        .replace('"zone.js/testing"', '$&, // last');
      written = `\uFEFF${withComment.replaceAll('  ', '\t').replaceAll('\n', '\r\n')}`;
      workspace.write('angular.json', written);
      workspace.ngAdd();
    });

    it('keeps the form of its angular.json', () => {
      const added = /,?\s*("setupFiles": \["zone-fake-async\/setup"\]|"zone-fake-async\/setup",)/g;
      expect(workspace.read('angular.json').match(added).length).toBe(2);
      expect(workspace.read('angular.json').replace(added, '')).toBe(written);
    });

    it('keeps its zone.js', () => {
      expect(workspace.readJson('package.json').dependencies['zone.js']).toBe('~0.13.0');
      expect(workspace.readJson('node_modules/zone.js/package.json').version).toMatch(/^0\.13\./);
    });

    it('runs on our clock under Karma', () => expectToPass('app', 'karma'));

    it('runs on our clock under jest-preset-angular', () => expectToPass('jest', 'jest', JEST));

    it('runs on our clock under @angular-builders/jest', () => expectToPass('builder', 'jest'));

    // Angular 16.0 accepts TypeScript 4.9. The workspace has 5.1, the newest that 16 accepts.
    for (const tsc of ['tsc', 'npx --yes --package typescript@4.9 tsc']) {
      it(`compiles the published types with "${tsc}"`, () => {
        workspace.copy('empty/types.mts', 'src/types.ts');
        workspace.write('src/marbles.ts', "export * from 'zone-fake-async/marbles';");
        const compilerOptions = { noEmit: true, skipLibCheck: false, types: [] };
        const files = ['src/types.ts', 'src/marbles.ts'];
        workspace.write(
          'types.json',
          JSON.stringify({ extends: './tsconfig.json', compilerOptions, files }),
        );
        expectSuccess(workspace.run(`${tsc} --project types.json`));
      });
    }
  });

  it("keeps running the setup files of a configuration's own Jest file after ng add", () => {
    workspace.restore(asGenerated);
    workspace.write('projects/builder/harvest.js', "globalThis.season = 'autumn';");
    workspace.write(
      'projects/builder/jest.ci.js',
      "module.exports = { setupFiles: ['<rootDir>/projects/builder/harvest.js'] };",
    );
    workspace.write(
      'projects/builder/src/harvest.spec.ts',
      "it('ran', () => expect(Reflect.get(globalThis, 'season')).toBe('autumn'));",
    );
    workspace.editTargets('builder', ({ test }) => {
      test.configurations = { ci: { configPath: 'jest.ci.js' } };
    });
    workspace.ngAdd();
    workspace.expectTestsToPass('builder', {
      runner: 'jest',
      changeDetection: 'zoned',
      generated: 4,
      command: 'ng test builder --configuration ci',
    });
  });

  describe('set up by hand', () => {
    beforeAll(() => workspace.install(tarball()));
    beforeEach(() => workspace.restore(asGenerated));

    it('runs on our clock under Karma', () => {
      workspace.applyRecipe('app', 'karma');
      expectToPass('app', 'karma');
    });

    it('runs on our clock under jest-preset-angular', () => {
      const file = 'projects/jest/setup-jest.ts';
      workspace.write(file, "import 'zone-fake-async/setup';\n" + workspace.read(file));
      expectToPass('jest', 'jest', JEST);
    });

    it('runs on our clock under @angular-builders/jest', () => {
      workspace.applyRecipe('builder', 'jest-builder');
      expectToPass('builder', 'jest');
    });
  });
});
