// Runs each file of the integration suite in a process of its own, as its specs block on commands.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { clearCounts, saveCounts, totalOf } from './counts.js';
import { runAndCount } from './runs.js';

const jasmine = [
  process.execPath,
  'node_modules/jasmine/bin/jasmine.js',
  '--config=spec/support/jasmine-integration.mjs',
];
const files = readdirSync('spec/integration').filter((file) => file.endsWith('.spec.js'));
const runs = Object.fromEntries(
  files.map((file) => [file, [...jasmine, `spec/integration/${file}`]]),
);

clearCounts('integration');
const passed = await runAndCount(runs, { atOnce: Math.min(availableParallelism(), 4) });
saveCounts('integration', totalOf(files));
process.exitCode = passed ? 0 : 1;
