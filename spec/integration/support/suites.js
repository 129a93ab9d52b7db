// What a run of each suite in common/suites.cjs must print, under any runner.
import { expectCounts } from './project.js';

export const ALL_SPECS = 19;
export const ALONE_SPECS = 8;

export function expectReportedFailures(result, patterns) {
  expectCounts(result, patterns, { passed: 6, failed: 3 });
  expect(result.output).toMatch(/setInterval every 5000 ms, next in 5000 ms, set by \S*leakySpec /);
}

export function expectOneBodyRefused(result, patterns) {
  expectCounts(result, patterns, { passed: 1, failed: 1 });
  expect(result.output).toContain('Two fakeAsync bodies cannot run at once');
}
