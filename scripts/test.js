// Runs the one suite in Node and then in Chromium.
import { spawnSync } from 'node:child_process';
import { clearCounts, printTotal } from './counts.js';

const RUNS = {
  node: ['--enable-source-maps', 'node_modules/jasmine/bin/jasmine.js'],
  browser: ['scripts/karma.js'],
};

let allExitedWell = true;
for (const [run, args] of Object.entries(RUNS)) {
  console.log(`\nThe suite, in the ${run} environment`);
  clearCounts(run);
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) allExitedWell = false;
}
process.exitCode = printTotal(Object.keys(RUNS)) && allExitedWell ? 0 : 1;
