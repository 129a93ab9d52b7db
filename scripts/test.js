// Runs the one suite in Node and then in Chromium.
import { runAndCount } from './counts.js';

const runs = {
  node: [process.execPath, '--enable-source-maps', 'node_modules/jasmine/bin/jasmine.js'],
  browser: [process.execPath, 'scripts/karma.js'],
};
process.exitCode = runAndCount(runs) ? 0 : 1;
