// Each runner's fake clock runs the same random programs twice: with nothing loaded, and inside a spec.
// The examples of common/runner-clock.cjs run in the same two processes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clockPrograms } from './support/clock-programs.js';
import { expectAllToPass, installProject, mustRun, run, SUMMARIES } from './support/project.js';

const SEED = Number(process.env.SEED ?? 20_011);
const PROGRAMS = Number(process.env.PROGRAMS ?? 400);

const jestIn = (environment) => ({
  project: 'jest',
  command: `jest --runInBand --config clock-programs.config.js --env ${environment}`,
  hasJobs: true,
});
const vitestIn = (environment) => ({
  project: 'runners',
  command: `vitest run --config optional-setup.config.js --environment ${environment} clock-programs`,
});
const jasmineOf = (folder, load) => ({
  project: 'runners',
  command: `node node_modules/${folder}/bin/jasmine.js clock-programs.test.js`,
  loading: `--helper=load/${load}.js`,
  isJasmine: true,
});

const CLOCKS = {
  Jest: jestIn('node'),
  'Jest, with jsdom': jestIn('jsdom'),
  Vitest: vitestIn('node'),
  'Vitest, with jsdom': vitestIn('jsdom'),
  'Jasmine 7': jasmineOf('jasmine', 'instead'),
  'Jasmine 5, patched': jasmineOf('jasmine-5', 'before'),
};

const projects = {};
const installed = (project) => (projects[project] ??= installProject([project, 'common']));

describe('inside a spec, random programs see what they see with nothing loaded', () => {
  for (const [name, clock] of Object.entries(CLOCKS)) {
    it(`on the clock of ${name}`, () => {
      const folder = installed(clock.project);
      const programs = clockPrograms(clock, SEED, PROGRAMS);
      writeFileSync(join(folder, 'programs.json'), JSON.stringify(programs));
      const tracesOf = (command, IN_SPEC) => {
        const TRACES = join(folder, `traces of ${name}${IN_SPEC}.json`);
        mustRun(folder, command, { env: { PROGRAMS: 'programs.json', TRACES, IN_SPEC } });
        const { hasZone, traces } = JSON.parse(readFileSync(TRACES, 'utf8'));
        expect([hasZone, traces.length]).toEqual([Boolean(IN_SPEC), PROGRAMS]);
        return traces;
      };
      const alone = tracesOf(clock.command, '');
      const inSpec = tracesOf(`${clock.command} ${clock.loading ?? ''}`, 'yes');

      const firings = alone.flat().filter((line) => line.startsWith('  at '));
      expect(firings.length).toBeGreaterThan(PROGRAMS);
      const differing = programs
        .map((program, index) => ({ program, alone: alone[index], inSpec: inSpec[index] }))
        .filter((it) => it.alone.join('\n') !== it.inSpec.join('\n'))
        .map((it) => [JSON.stringify(it.program), 'Alone:', it.alone, 'In a spec:', it.inSpec])
        .map((lines) => lines.flat().join('\n'))
        .sort((a, b) => a.length - b.length);
      expect(differing.length).withContext(`The shortest:\n${differing[0]}\n`).toBe(0);
    });
  }
});

describe("the setup's Date", () => {
  it('can be mocked by node:test, and ends a busy wait', () => {
    const command =
      'node --import zone-fake-async/setup --test --test-reporter=spec plain-date.test.js';
    expectAllToPass(run(installed('runners'), command), SUMMARIES.node, 2);
  });
});
