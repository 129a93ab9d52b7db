import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expectAllToPass, installProject, run, SUMMARIES } from './support/project.js';
import {
  ALL_SPECS,
  ALONE_SPECS,
  expectOneBodyRefused,
  expectReportedFailures,
} from './support/suites.js';

const jasmineCommand = (version, load, file = 'global.test.js') =>
  `node node_modules/${version === 5 ? 'jasmine-5' : 'jasmine'}/bin/jasmine.js --random=false ` +
  `${load ? `--helper=load/${load}.js` : ''} ${file}`;
const NODE_TEST = 'node --import zone-fake-async/setup --test --test-reporter=spec node.test.js';

const RUNS = {
  'Jasmine 7': ['jasmine', jasmineCommand(7, 'instead')],
  'Jasmine 7, before zone.js/testing': ['jasmine', jasmineCommand(7, 'before')],
  'Jasmine 7, imported twice': ['jasmine', jasmineCommand(7, 'twice')],
  'Jasmine 7, imported it': ['jasmine', jasmineCommand(7, '', 'jasmine-core.test.js')],
  'Jasmine 7, loaded after zone.js': [
    'jasmine',
    jasmineCommand(7).replace('node ', 'node --import zone-fake-async/setup '),
  ],
  'Jasmine 5': ['jasmine', jasmineCommand(5, 'instead')],
  'Jasmine 5, before zone.js/testing': ['jasmine', jasmineCommand(5, 'before')],
  'Jasmine 5, after zone.js/testing': ['jasmine', jasmineCommand(5, 'after')],
  'Jasmine 5, imported it': ['jasmine', jasmineCommand(5, '', 'jasmine-core.test.js')],
  Mocha: ['mocha', 'mocha --require zone-fake-async/setup global.test.js'],
  'Mocha, loaded after zone.js': [
    'mocha',
    'node --import zone-fake-async/setup node_modules/mocha/bin/mocha.js global.test.js',
  ],
  'Mocha, imported it': ['mocha', 'mocha --require zone-fake-async/setup mocha.test.js'],
  Vitest: ['vitest', 'vitest run --globals global.test.js'],
  'Vitest, imported it': ['vitest', 'vitest run vitest.test.js'],
  'Vitest, with jsdom': ['vitest', 'vitest run --environment jsdom vitest.test.js'],
  'node:test': ['node', NODE_TEST],
};

describe('the runners', () => {
  let project;
  beforeAll(() => (project = installProject(['runners', 'common'])));

  function passUnderEveryRunner() {
    for (const [name, [summary, command]] of Object.entries(RUNS)) {
      it(`pass under ${name}`, () =>
        expectAllToPass(run(project, command), SUMMARIES[summary], ALL_SPECS));
    }

    for (const [version, load] of [
      [5, 'stock'],
      [5, 'before'],
      [5, 'after'],
      [5, 'instead'],
      [7, 'before'],
      [7, 'instead'],
    ]) {
      it(`keep what Jasmine ${version} had from zone.js (${load})`, () =>
        expectAllToPass(
          run(project, jasmineCommand(version, load, 'jasmine.test.js'), {
            env: { PATCHED: version === 5 && load !== 'instead' ? 'yes' : '' },
          }),
          SUMMARIES.jasmine,
          8,
        ));
    }
  }

  describe('with zone.js 0.16', () => {
    passUnderEveryRunner();

    it("pass in a VM pool of Vitest's, from a file that imports the setup", () =>
      expectAllToPass(
        run(project, 'vitest run --config vitest-vm.config.js vitest.test.js'),
        SUMMARIES.vitest,
        ALL_SPECS,
      ));

    it('need no setup for our own exports', () =>
      expectAllToPass(
        run(project, jasmineCommand(7), { env: { SUITE: 'alone' } }),
        SUMMARIES.jasmine,
        ALONE_SPECS,
      ));

    it("keep the pace of Vitest's own polling and imports", () =>
      expectAllToPass(run(project, 'vitest run polling.test.js'), SUMMARIES.vitest, 4));

    describe('in a project that had no zone.js,', () => {
      const vitest = (args, IN_SPEC) =>
        run(project, `vitest run --config optional-setup.config.js ${args}`, { env: { IN_SPEC } });

      for (const dom of ['jsdom', 'happy-dom']) {
        it(`leave ${dom} as it is with nothing loaded`, () => {
          const args = `--environment ${dom} dom.test.js`;
          expectAllToPass(vitest(args, ''), SUMMARIES.vitest, 10);
          expectAllToPass(vitest(args, 'yes'), SUMMARIES.vitest, 11);
        });
      }

      it('have the limit on Dexie that the README names', () => {
        for (const inSpec of ['', 'yes'])
          expectAllToPass(vitest('dexie.test.js', inSpec), SUMMARIES.vitest, 2);
      });
    });

    it("crash under Jasmine 7 with zone.js's engine alone", () => {
      expect(run(project, jasmineCommand(7, 'stock')).output).toMatch(
        /TypeError: .*read only property 'describe'/,
      );
    });

    for (const node of [20, 22, 24, 26]) {
      it(`pass on Node ${node}`, () => {
        expect(run(project, 'node --version', { node }).output).toContain(`v${node}.`);
        expectAllToPass(
          run(project, jasmineCommand(7, 'instead'), { node }),
          SUMMARIES.jasmine,
          ALL_SPECS,
        );
        expectAllToPass(run(project, NODE_TEST, { node }), SUMMARIES.node, ALL_SPECS);
      });
    }

    for (const name of [
      'Jasmine 7',
      'Jasmine 5, after zone.js/testing',
      'Mocha',
      'Vitest',
      'node:test',
    ]) {
      it(`print the report, and go on cleanly after failures, under ${name}`, () => {
        const [summary, command] = RUNS[name];
        const result = run(project, command, { env: { SUITE: 'failures' } });
        expectReportedFailures(result, SUMMARIES[summary]);
      });
    }

    for (const name of ['Vitest, imported it', 'node:test']) {
      it(`refuse concurrent bodies under ${name}`, () => {
        const [summary, command] = RUNS[name];
        const result = run(project, command, { env: { SUITE: 'concurrent' } });
        expectOneBodyRefused(result, SUMMARIES[summary]);
      });
    }
  });

  describe('with zone.js 0.15', () => {
    beforeAll(() => {
      renameSync(join(project, 'node_modules/zone.js'), join(project, 'node_modules/zone-0.16'));
      renameSync(join(project, 'node_modules/zone-0.15'), join(project, 'node_modules/zone.js'));
    });

    it('have that version', () => {
      expect(run(project, `node -p "require('zone.js/package.json').version"`).output).toMatch(
        /^0\.15\./,
      );
    });

    passUnderEveryRunner();
  });
});
