// Runs the one suite in Node and in Chromium.
import { runAndCount } from './runs.js';

const runs = {
  node: [process.execPath, '--enable-source-maps', 'node_modules/jasmine/bin/jasmine.js'],
  browser: [process.execPath, 'scripts/karma.js'],
};
process.exitCode = (await runAndCount(runs, { atOnce: 2 })) ? 0 : 1;
