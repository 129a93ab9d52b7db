import {
  expectAllToPass,
  expectCounts,
  installProject,
  run,
  SUMMARIES,
} from './support/project.js';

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
      expectAllToPass(jest(native), SUMMARIES.jest, 38));

    it(`prints the report, and goes on cleanly after failures (${environment})`, () => {
      const result = jest(`${native} global.test`, { SUITE: 'failures' });
      expectCounts(result, SUMMARIES.jest, { passed: 6, failed: 3 });
      expect(result.output).toMatch(
        /setInterval every 5000 ms, next in 5000 ms, set by \S*leakySpec /,
      );
    });
  }

  it('refuses concurrent bodies', () => {
    const result = jest('--config native.config.js global.test', { SUITE: 'concurrent' });
    expectCounts(result, SUMMARIES.jest, { passed: 1, failed: 1 });
    expect(result.output).toContain('Two fakeAsync bodies cannot run at once');
  });
});
