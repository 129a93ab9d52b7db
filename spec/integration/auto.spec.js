import {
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
  'Jasmine 7': ['jasmine', `${jasmine7} --require=zone-fake-async/auto auto.test.js`, 23],
  'Jasmine 7, loaded after us': ['jasmine', early(`${jasmine7} auto.test.js`), 23],
  'Jasmine 5, before zone.js/testing': [
    'jasmine',
    `${jasmine5} --helper=load/auto-before.js auto.test.js`,
    23,
  ],
  'Jasmine 5, after zone.js/testing': [
    'jasmine',
    `${jasmine5} --helper=load/auto-after.js auto.test.js`,
    23,
  ],
  Mocha: ['mocha', 'mocha --require zone-fake-async/auto auto.test.js', 22],
  'Mocha, loaded after us': [
    'mocha',
    early('node node_modules/mocha/bin/mocha.js auto.test.js'),
    22,
  ],
  'node:test': [
    'node',
    'node --import zone-fake-async/auto --test --test-reporter=spec auto.test.js',
    22,
  ],
  'node:test, as CommonJS with no --test': [
    'node',
    'node --require zone-fake-async/auto --test-reporter=spec auto.test.js',
    22,
  ],
  Vitest: ['vitest', vitest, 22],
  'Vitest, with jsdom': ['vitest', `${vitest} --environment jsdom`, 22],
  Jest: ['jest', jest, 23],
  'Jest, with jsdom': ['jest', `${jest} --env jsdom`, 23],
};

const WRONG = [
  'a late expectation',
  'a throwing timer',
  'a dropped rejection',
  'a dropped async function',
];

describe('zone-fake-async/auto', () => {
  const projects = {};

  function runSuite(name, SUITE, node) {
    const [RUNNER, command] = RUNS[name];
    const project = RUNNER === 'jest' ? 'jest' : 'runners';
    projects[project] ??= installProject([project, 'common']);
    return run(projects[project], command, { env: { RUNNER, SUITE }, node });
  }

  for (const [name, [runner, , passed]] of Object.entries(RUNS)) {
    it(`puts plain specs on the clock under ${name}`, () =>
      expectAllToPass(runSuite(name, 'passing'), SUMMARIES[runner], passed));

    if (name.includes(',')) continue;

    for (const wrong of [...WRONG, 'a wait that never ends']) {
      it(`fails ${wrong}, and not the next spec, under ${name}`, () => {
        const result = runSuite(name, wrong);
        expect(result.status).withContext(result.output).toBe(1);
        expect(result.output).toMatch(WRONG.includes(wrong) ? /wrong on purpose/ : /time(d )?out/i);
        // As on real time, Vitest fails the run for an uncaught error, and no spec.
        const failed = runner === 'vitest' && WRONG.indexOf(wrong) > 0 ? 0 : 1;
        expectCounts(result, SUMMARIES[runner], { passed: 2 - failed, failed });
      });
    }

    it(`names the work that took most of a run under ${name}`, () => {
      const result = runSuite(name, 'slow');
      expectAllToPass(result, SUMMARIES[runner], 1);
      expect(result.output).toMatch(/went to real work, most of it to: .*process.*auto\.cjs/i);
    });
  }

  it('fires an interval again after it has thrown', () =>
    expectAllToPass(runSuite('Jasmine 7', 'throwingInterval'), SUMMARIES.jasmine, 1));

  for (const node of [22, 24, 26]) {
    it(`works under node:test on Node ${node}`, () =>
      expectAllToPass(runSuite('node:test', 'passing', node), SUMMARIES.node, 22));
  }
});
