import {
  expectAllToPass,
  expectCounts,
  installProject,
  run,
  SUMMARIES,
} from './support/project.js';

const SPECS = ['ours, sync', 'ours, async', 'angular, sync', 'angular, async'];
const TIMEOUTS = 8;
/** node:test prints each failure as it happens, and again in its summary. */
const TIMES_PRINTED = { node: 2 };

const jasmineWith = (folder, load) =>
  `node node_modules/${folder}/bin/jasmine.js --random=false --helper=load/${load}.js races.test.js`;

/** The runner, its command, and what else the run needs in its environment. */
const RUNS = {
  'Jasmine 7': ['jasmine', jasmineWith('jasmine', 'instead')],
  'Jasmine 5, patched': ['jasmine', jasmineWith('jasmine-5', 'before')],
  Mocha: ['mocha', 'mocha --require zone-fake-async/setup races.test.js'],
  'node:test': [
    'node',
    'node --import zone-fake-async/setup --test --test-reporter=spec races.test.js',
  ],
  Vitest: ['vitest', 'vitest run races.test.js'],
  'Vitest, with expect.soft': ['vitest', 'vitest run races.test.js', { SOFT: 'yes' }],
  Jest: ['jest', 'jest --runInBand --cacheDirectory=.cache --config races.config.js'],
};

const runsOf = ({ output }) => SPECS.map((name) => output.split(`[${name}] run `).length - 1);

describe('explore', () => {
  const projects = {};

  for (const [name, [RUNNER, command, env]] of Object.entries(RUNS)) {
    const folder = RUNNER === 'jest' ? 'jest' : 'runners';
    const runSuite = (SUITE) =>
      run((projects[folder] ??= installProject([folder, 'common'])), command, {
        env: { SUITE, RUNNER, ...env },
      });

    it(`passes correct code in all 24 orders under ${name}`, () => {
      const result = runSuite('correct');
      expectAllToPass(result, SUMMARIES[RUNNER], SPECS.length);
      expect(runsOf(result)).toEqual([24, 24, 24, 24]);
    });

    it(`stops at the first failure, and prints its order, under ${name}`, () => {
      const result = runSuite('buggy');
      expectCounts(result, SUMMARIES[RUNNER], { passed: 0, failed: SPECS.length });
      expect(runsOf(result)).toEqual([3, 3, 3, 3]);
      const reports = result.output.split('Run 3 of explore() failed').length - 1;
      expect(reports)
        .withContext(result.output)
        .toBe(SPECS.length * (TIMES_PRINTED[RUNNER] ?? 1));
      expect(result.output).toContain('99 ms  end    latency "c of ours, sync", after 99 ms');
    });

    if (env) continue;
    it(`leaves the next spec unharmed when a search times out under ${name}`, () =>
      expectCounts(runSuite('timeout'), SUMMARIES[RUNNER], { passed: TIMEOUTS, failed: TIMEOUTS }));
  }
});
