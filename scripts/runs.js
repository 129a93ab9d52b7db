// Runs the suite in several environments. Each command saves its counts under its key.
import { spawn } from 'node:child_process';
import { clearCounts, printTotal } from './counts.js';

/** Starts a run. The result prints its output, so far and from then on, and tells if it passed. */
function start([run, [command, ...args]]) {
  clearCounts(run);
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const held = [];
  let print = (chunk) => held.push(chunk);
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => print(chunk));
  child.on('error', ({ message }) => print(`Could not run ${command}: ${message}\n`));
  const status = new Promise((resolve) => child.on('close', resolve));
  return async () => {
    console.log(`\nThe suite, in the ${run} environment`);
    print = (chunk) => process.stdout.write(chunk);
    held.forEach(print);
    return (await status) === 0;
  };
}

/** Returns whether all passed. The output reads the same, side by side or not. */
export async function runAndCount(runs, { sideBySide = false } = {}) {
  const entries = Object.entries(runs);
  const started = sideBySide ? entries.map(start) : [];
  let allExitedWell = true;
  for (const [index, entry] of entries.entries()) {
    const follow = started[index] ?? start(entry);
    if (!(await follow())) allExitedWell = false;
  }
  return printTotal(Object.keys(runs)) && allExitedWell;
}
