// Each test run leaves its counts in a file, so that several runs can be added up.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const FOLDER = '.tmp/counts';

export function clearCounts(run) {
  rmSync(`${FOLDER}/${run}.json`, { force: true });
}

export function saveCounts(run, counts) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/${run}.json`, JSON.stringify(counts));
}

/** A run that left no counts is a failure. */
export function totalOf(runs) {
  const total = { passed: 0, failed: 0 };
  for (const run of runs) {
    const file = `${FOLDER}/${run}.json`;
    const counts = existsSync(file) ? JSON.parse(readFileSync(file)) : { passed: 0, failed: 1 };
    total.passed += counts.passed;
    total.failed += counts.failed;
  }
  return total;
}

/** Prints the total, and returns whether all passed. */
export function printTotal(runs) {
  const total = totalOf(runs);
  console.log(`${total.passed} passed, ${total.failed} failed`);
  return total.failed === 0;
}

/** A Jasmine reporter. A failure outside any spec counts as one. */
export function countingReporter(run) {
  const counts = { passed: 0, failed: 0 };
  clearCounts(run);
  return {
    specDone({ status }) {
      if (status in counts) counts[status]++;
    },
    jasmineDone({ overallStatus }) {
      if (overallStatus !== 'passed') counts.failed ||= 1;
      saveCounts(run, counts);
    },
  };
}
