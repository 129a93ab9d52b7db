// What the benchmarks share: how contenders take turns, and how their figures are shown.
import { cpus } from 'node:os';

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];

export function printMachine(rounds) {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, ${rounds} rounds`);
}

export function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

/** The median ms of each contender. `runOnce` gives the `ms` and `callbacks` of one run. */
export async function takeTurns(workload, names, rounds, runOnce) {
  const runs = names.map((name) => [name, []]);
  const counts = new Set();
  for (let round = 0; round < rounds; round++) {
    for (const [name, times] of runs) {
      const { ms, callbacks } = await runOnce(workload, name);
      times.push(ms);
      if (counts.add(callbacks).size > 1) {
        throw new Error(`On ${workload}, ${name} ran another number of callbacks: ${[...counts]}`);
      }
    }
  }
  return Object.fromEntries(runs.map(([name, times]) => [name, quantile(times, 0.5)]));
}
