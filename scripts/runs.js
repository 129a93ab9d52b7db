// Runs several test commands. Each saves its counts under its key, which it also gets as RUN_NAME.
import { spawn } from 'node:child_process';
import PQueue from 'p-queue';
import { clearCounts, printTotal } from './counts.js';

/** Queues a run. The result prints its output, so far and from then on, and tells if it passed. */
function enqueue(queue, [run, [command, ...args]]) {
  clearCounts(run);
  const held = [];
  let print = (chunk) => held.push(chunk);
  const status = queue.add(() => {
    const env = { ...process.env, RUN_NAME: run };
    const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => print(chunk));
    child.on('error', ({ message }) => print(`Could not run ${command}: ${message}\n`));
    return new Promise((resolve) => child.on('close', resolve));
  });
  return async () => {
    console.log(`\n-- ${run}`);
    print = (chunk) => process.stdout.write(chunk);
    held.forEach(print);
    return (await status) === 0;
  };
}

/** Returns whether all passed. The output reads the same, however many go `atOnce`. */
export async function runAndCount(runs, { atOnce = 1 } = {}) {
  const queue = new PQueue({ concurrency: atOnce });
  let allExitedWell = true;
  for (const follow of Object.entries(runs).map((entry) => enqueue(queue, entry))) {
    if (!(await follow())) allExitedWell = false;
  }
  return printTotal(Object.keys(runs)) && allExitedWell;
}
