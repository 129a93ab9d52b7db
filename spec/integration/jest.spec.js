import { expectAllToPass, installProject, run, SUMMARIES } from './support/project.js';
import { ALL_SPECS, expectOneBodyRefused, expectReportedFailures } from './support/suites.js';

/** The core is compiled once for all files. If Jest were asked to load it, this would fail. */
const CORE_IS_OUT_OF_REACH = `--moduleNameMapper='{"zone-fake-async-core.cjs$":"no-such-module"}'`;

describe('Jest', () => {
  let project;
  beforeAll(() => (project = installProject(['jest', 'common'])));
  const jest = (args, env) =>
    run(project, `jest --runInBand --cacheDirectory=.cache ${args}`, { env });

  for (const SETUP of ['stock', 'before', 'after']) {
    it(`runs one Angular spec unedited with jest-preset-angular (${SETUP})`, () =>
      expectAllToPass(jest('', { SETUP }), SUMMARIES.jest, 3));
  }

  for (const environment of ['node', 'jsdom']) {
    const native = `--config native.config.js --env ${environment}`;

    it(`passes with global and with imported it, in one process (${environment})`, () =>
      expectAllToPass(jest(`${native} ${CORE_IS_OUT_OF_REACH}`), SUMMARIES.jest, 2 * ALL_SPECS));

    it(`prints the report, and goes on cleanly after failures (${environment})`, () => {
      const result = jest(`${native} global.test`, { SUITE: 'failures' });
      expectReportedFailures(result, SUMMARIES.jest);
    });

    it(`waits for real work, in two files of one process (${environment})`, () => {
      const result = jest(`--config real-work.config.js --env ${environment}`);
      expectAllToPass(result, SUMMARIES.jest, 2 * (environment === 'node' ? 9 : 7));
    });
  }

  it('refuses concurrent bodies', () => {
    const result = jest('--config native.config.js global.test', { SUITE: 'concurrent' });
    expectOneBodyRefused(result, SUMMARIES.jest);
  });
});
