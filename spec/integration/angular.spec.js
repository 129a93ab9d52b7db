import { CHROME_FLAGS, findChrome } from '../../scripts/chrome.js';
import {
  expectAllToPass,
  expectCounts,
  installProject,
  run,
  SUMMARIES,
} from './support/project.js';

const UNEDITED = 10;
const OURS = 19;
const KARMA_ONLY = 2;
const NATIVE = 3;
const AUTO = 11;

// Angular 22 needs a newer Node than this project does.
for (const [version, node] of [
  [21, undefined],
  [22, 22],
]) {
  describe(`an Angular ${version} workspace`, () => {
    let ng;
    beforeAll(async () => {
      const project = installProject([`angular-${version}`, 'angular-workspace'], { node });
      const env = { CHROME_BIN: await findChrome(), CHROME_FLAGS: CHROME_FLAGS.join(' ') };
      ng = (command) => run(project, `ng ${command} --watch=false`, { node, env });
    });

    it('passes its unedited specs on stock zone.js', () =>
      expectAllToPass(ng('test -c stock'), SUMMARIES.karma, UNEDITED + KARMA_ONLY));

    it('passes under Karma with the setup beside zone.js/testing', () =>
      expectAllToPass(ng('test'), SUMMARIES.karma, UNEDITED + OURS + KARMA_ONLY));

    it('passes under Karma with the setup instead of zone.js/testing', () =>
      expectAllToPass(ng('test -c instead'), SUMMARIES.karma, UNEDITED + OURS + KARMA_ONLY));

    it('passes under the Vitest builder', () =>
      expectAllToPass(ng('run app:vitest'), SUMMARIES.vitest, UNEDITED + OURS));

    // The Karma builder compiles await down, whatever the polyfills.
    it('passes with native await under the Vitest builder', () =>
      expectAllToPass(ng('run app:vitest:native'), SUMMARIES.vitest, NATIVE));

    for (const [summary, command] of [
      ['karma', 'test -c races'],
      ['vitest', 'run app:vitest:races'],
    ]) {
      it(`finds the race in a component, and passes its cure (${summary})`, () => {
        const result = ng(command);
        expectCounts(result, SUMMARIES[summary], { passed: 2, failed: 1 });
        expect(result.output).toMatch(/with mergeMap fails under explore[^]*'Ada' to be 'Grace'/);
        expect(result.output).toMatch(
          /end +latency "\/users\/2"[^]*300 ms +end +latency "\/users\/1"/,
        );
      });
    }

    // The Vitest builder keeps native await where the polyfills have no zone.js.
    for (const [summary, command, passed] of [
      ['karma', 'test -c auto', AUTO + UNEDITED + KARMA_ONLY],
      ['vitest', 'run app:vitest:auto-alone', AUTO],
      ...(version === 21
        ? [
            ['karma', 'test -c auto-alone', AUTO],
            ['vitest', 'run app:vitest:auto', AUTO + UNEDITED],
          ]
        : []),
    ]) {
      it(`puts plain specs on the clock: ng ${command}`, () => {
        const result = ng(command);
        expectCounts(result, SUMMARIES[summary], { passed, failed: 1 });
        expect(result.output).toMatch(/expected 'late' to be 'right'/i);
        // The specs take hours of virtual time, and the runner reports real time.
        expect(result.output).not.toMatch(/\d\d mins/);
      });
    }

    it("prints the component's line for a leak, and goes on cleanly after failures", () => {
      const result = ng('test -c failing');
      expectCounts(result, SUMMARIES.karma, { passed: 6, failed: 3 });
      expect(result.output).toMatch(
        /setInterval every 1000 ms, .* set by _?Uptime\d*\.ngOnInit \(src\/components\.ts:\d+/,
      );
    });
  });
}
