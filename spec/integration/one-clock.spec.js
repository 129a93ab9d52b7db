import {
  expectAllToPass,
  expectCounts,
  installProject,
  run,
  SUMMARIES,
} from './support/project.js';

// Each suite runs behind Angular's fakeAsync and behind ours.
const ADOPTION = 2 * 8;
const FAKE_TIMERS = 2 * 18;
const REAL_WORK = 7;
const VITEST_ONLY = 5;

const jasmineWith = (folder, load) =>
  `node node_modules/${folder}/bin/jasmine.js --random=false --helper=load/${load}.js one-clock.test.js`;
const jestIn = (environment) =>
  `jest --runInBand --cacheDirectory=.cache --config one-clock.config.js --env ${environment}`;

/** The project, the form of the summary, the command, and the suites besides adoption. */
const RUNS = {
  'Jasmine 7': ['runners', 'jasmine', jasmineWith('jasmine', 'instead'), ['trace']],
  'Jasmine 5, patched': ['runners', 'jasmine', jasmineWith('jasmine-5', 'before'), ['trace']],
  Mocha: ['runners', 'mocha', 'mocha --require zone-fake-async/setup one-clock.test.js', []],
  'node:test': [
    'runners',
    'node',
    'node --import zone-fake-async/setup --test --test-reporter=spec one-clock.test.js',
    [],
  ],
  Vitest: [
    'runners',
    'vitest',
    'vitest run --testTimeout=60000 one-clock.test.js',
    ['trace', 'timers'],
  ],
  'Vitest, with jsdom': [
    'runners',
    'vitest',
    'vitest run --testTimeout=60000 --environment jsdom one-clock.test.js',
    ['timers'],
  ],
  Jest: ['jest', 'jest', jestIn('node'), ['trace', 'timers']],
  'Jest, with jsdom': ['jest', 'jest', jestIn('jsdom'), ['timers']],
};

describe('one clock', () => {
  const projects = {};
  const runIn = (name, command, env, node) =>
    run((projects[name] ??= installProject([name, 'common'])), command, { env, node });

  for (const [name, [project, summary, command, suites]] of Object.entries(RUNS)) {
    const runSuite = (SUITE) => runIn(project, command, { SUITE });

    it(`adopts the timers of hooks under ${name}`, () =>
      expectAllToPass(runSuite('adoption'), SUMMARIES[summary], ADOPTION));

    if (summary === 'vitest' || summary === 'jest') {
      it(`waits for real work under ${name}`, () =>
        expectAllToPass(runSuite('work'), SUMMARIES[summary], REAL_WORK));
    }

    if (suites.includes('timers')) {
      const passed = FAKE_TIMERS + (summary === 'vitest' ? VITEST_ONLY : 0);
      it(`serves the fake timers of ${name}`, () =>
        expectAllToPass(runSuite('timers'), SUMMARIES[summary], passed));
    }

    if (suites.includes('trace')) {
      it(`shows the timeline of failing specs alone under ${name}`, () => {
        const result = runSuite('trace');
        expectCounts(result, SUMMARIES[summary], { passed: 1, failed: 2 });
        const shown = [111, 222, 333].map((ms) =>
          result.output.includes(`set    setTimeout ${ms} ms`),
        );
        expect(shown).withContext(result.output).toEqual([false, true, true]);
      });
    }
  }

  it("runs the manual's example of adoptTimers", () => {
    const command = jasmineWith('jasmine', 'instead').replace('one-clock', 'adoption-example');
    expectAllToPass(runIn('runners', command), SUMMARIES.jasmine, 1);
  });

  it("leaves Mocha's time limit real, when Mocha loads after the setup", () => {
    const mocha = 'node --import zone-fake-async/setup node_modules/mocha/bin/mocha.js';
    expectAllToPass(runIn('runners', `${mocha} mocha-timeout.test.js`), SUMMARIES.mocha, 3);
  });

  for (const node of [20, 22, 24, 26]) {
    it(`waits for real work, and for import(), on Node ${node}`, () => {
      const result = runIn('runners', RUNS['node:test'][2], { SUITE: 'work' }, node);
      expectAllToPass(result, SUMMARIES.node, REAL_WORK + 1);
    });
  }

  for (const environment of ['node', 'jsdom']) {
    for (const LOAD of ['setupFiles', 'setupFilesAfterEnv']) {
      it(`serves fake timers from Jest's configuration (${environment}, ${LOAD})`, () => {
        const result = runIn('jest', jestIn(environment), {
          SUITE: 'timers',
          FAKE_TIMERS: 'on',
          LOAD,
        });
        expectAllToPass(result, SUMMARIES.jest, FAKE_TIMERS);
      });
    }
  }
});
