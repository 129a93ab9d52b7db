import {
  countsOf,
  expectAllToPass,
  expectCounts,
  installProject,
  run,
  SUMMARIES,
} from './support/project.js';

const jasmine7 = 'node node_modules/jasmine/bin/jasmine.js --random=false';
const jasmine5 = jasmine7.replace('jasmine/', 'jasmine-5/');
const jest = 'jest --runInBand --cacheDirectory=.cache --config auto.config.js';
const vitest = 'vitest run --config vitest-auto.config.js auto.test.js';
const early = (command) => command.replace('node ', 'node --import zone-fake-async/auto ');

/** The runner, the command, and how many specs pass. The first of each runner meets the wrong specs too. */
const RUNS = {
  'Jasmine 7': ['jasmine', `${jasmine7} --require=zone-fake-async/auto auto.test.js`, 24],
  'Jasmine 7, loaded after us': ['jasmine', early(`${jasmine7} auto.test.js`), 24],
  'Jasmine 5, before zone.js/testing': [
    'jasmine',
    `${jasmine5} --helper=load/auto-before.js auto.test.js`,
    24,
  ],
  'Jasmine 5, after zone.js/testing': [
    'jasmine',
    `${jasmine5} --helper=load/auto-after.js auto.test.js`,
    24,
  ],
  Mocha: ['mocha', 'mocha --require zone-fake-async/auto auto.test.js', 23],
  'Mocha, loaded after us': [
    'mocha',
    early('node node_modules/mocha/bin/mocha.js auto.test.js'),
    23,
  ],
  'node:test': [
    'node',
    'node --import zone-fake-async/auto --test --test-reporter=spec auto.test.js',
    23,
  ],
  'node:test, as CommonJS with no --test': [
    'node',
    'node --require zone-fake-async/auto --test-reporter=spec auto.test.js',
    23,
  ],
  Vitest: ['vitest', vitest, 23],
  'Vitest, with jsdom': ['vitest', `${vitest} --environment jsdom`, 23],
  Jest: ['jest', jest, 24],
  'Jest, with jsdom': ['jest', `${jest} --env jsdom`, 24],
};

const WRONG = {
  'a late expectation': /wrong on purpose/,
  'a throwing timer': /wrong on purpose/,
  'a dropped rejection': /wrong on purpose/,
  'a dropped async function': /wrong on purpose/,
  'a wait that never ends': /time(d )?out/i,
};

const withoutAuto = (command) =>
  command
    .replace(/ --(require|import)[= ]zone-fake-async\/auto/, '')
    .replace(' --config vitest-auto.config.js', '')
    .replace('auto.config.js', "auto.config.js --setupFilesAfterEnv './auto.cjs'");

const withSetup = (command) =>
  command
    .replace('zone-fake-async/auto', 'zone-fake-async/setup')
    .replace('vitest-auto.config.js', 'vitest.config.js')
    .replace(' auto.config.js', ' auto.config.js --setupFilesAfterEnv zone-fake-async/setup');

describe('zone-fake-async/auto', () => {
  const projects = {};

  const projectOf = (name) => (projects[name] ??= installProject([name, 'common']));

  function runSuite(name, SUITE, { node, edit = (command) => command } = {}) {
    const [RUNNER, command] = RUNS[name];
    const project = projectOf(RUNNER === 'jest' ? 'jest' : 'runners');
    const env = { RUNNER, SUITE, ON_REAL_TIME: edit === withoutAuto ? 'yes' : '' };
    return run(project, edit(command), { env, node });
  }

  for (const [name, [runner, , passed]] of Object.entries(RUNS)) {
    it(`puts plain specs on the clock under ${name}`, () => {
      const result = runSuite(name, 'passing');
      expectAllToPass(result, SUMMARIES[runner], passed);
      expect(result.output).not.toContain('Warning');
    });

    if (name.includes(',')) continue;

    for (const [wrong, message] of Object.entries(WRONG)) {
      it(`gives ${wrong}, and the next spec, the verdict of real time under ${name}`, () => {
        const real = runSuite(name, wrong, { edit: withoutAuto });
        const virtual = runSuite(name, wrong);
        // Mocha itself lets a dropped rejection pass.
        if (runner !== 'mocha' || !wrong.includes('dropped')) {
          expect(real.status).withContext(real.output).toBeGreaterThan(0);
          expect(virtual.output).toMatch(message);
        }
        expect(virtual.status).withContext(virtual.output).toBe(real.status);
        expectCounts(virtual, SUMMARIES[runner], countsOf(real, SUMMARIES[runner]));
      });
    }

    it(`gives each spec one life under ${name}, as the setup does`, () => {
      for (const edit of [withSetup, undefined]) {
        const result = runSuite(name, 'lives', { edit });
        expectCounts(result, SUMMARIES[runner], { passed: 9, failed: 2 });
        expect(result.output).toContain('wrong on purpose');
      }
    });

    it(`names the work that took most of a run under ${name}`, () => {
      const result = runSuite(name, 'slow');
      expectAllToPass(result, SUMMARIES[runner], 1);
      expect(result.output).toMatch(/went to real work, most of it to: .*process.*auto\.cjs/i);
    });
  }

  it("leaves a file that fails to load to Vitest's own report", () => {
    const { output } = runSuite('Vitest', 'no such suite');
    expect(output).toContain('is not a function');
    expect(output).not.toContain('Unhandled');
  });

  it("passes the manual's example", () => {
    const command = `${jasmine7} --helper=load/auto.js auto-example.test.js`;
    expectAllToPass(run(projectOf('runners'), command), SUMMARIES.jasmine, 1);
  });

  it("covers Vitest's tear-down, concurrent tests and polling", () => {
    const command = `timeout 60 ${vitest.replace('auto.test', 'vitest-auto-only.test')}`;
    expectAllToPass(run(projectOf('runners'), command), SUMMARIES.vitest, 7);
  });

  it('warns once under a runner that it does not know, whose specs go on', () => {
    const { output } = run(projectOf('runners'), 'node unknown-runner.js');
    expect(output.match(/plain specs stay on real time/g)).toHaveSize(1);
    expect(output).toContain('second passed');
  });

  for (const [name, edit] of [
    ['Jasmine 7', withoutAuto],
    ['Jasmine 7', undefined],
    ['Jest, with jsdom', undefined],
  ]) {
    it(`has timeouts with no delay take time, ${edit ? 'with no library' : `under ${name}`}`, () =>
      expectAllToPass(runSuite(name, 'noDelay', { edit }), SUMMARIES[RUNS[name][0]], 5));
  }

  it('fires an interval again after it has thrown', () =>
    expectAllToPass(runSuite('Jasmine 7', 'throwingInterval'), SUMMARIES.jasmine, 1));

  for (const node of [22, 24, 26]) {
    it(`works under node:test on Node ${node}`, () =>
      expectAllToPass(runSuite('node:test', 'passing', { node }), SUMMARIES.node, 23));
  }
});
