// Usage: npm run bench [-- [--cpu] <pattern of workloads> [<rounds>]]
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { BROWSER_CONTENDERS, runInChromium } from './chromium.js';
import { CONTENDERS } from './contenders.js';
import { printMachine, printTable, takeTurns } from './tables.js';
import { buildUnwatched } from './unwatched.js';
import { WORKLOADS } from './workloads.js';

const { values, positionals } = parseArgs({
  options: { cpu: { type: 'boolean' } },
  allowPositionals: true,
});
const [pattern = '', rounds = 5] = positionals;
const METER = values.cpu ? 'cpu' : 'wall';
const NAMES = Object.keys(CONTENDERS);
const WARM = ['ours', 'fake-timers', 'floor'];
const WARM_UPS = 4;
const RATIOS = [
  ['ours', 'zone.js'],
  ['ours, setup', 'zone.js, forked'],
  ['ours', 'floor'],
  ['ours', 'fake-timers'],
  ['ours', 'ours, unwatched'],
];

/** The workloads that not all can run, or that would take many minutes: zone.js is quadratic. */
const ONLY_ON = {
  'scatter 30,000': ['ours', 'zone.js', 'fake-timers', 'jasmine.clock', 'floor'],
  'scatter 300,000': ['ours', 'fake-timers', 'floor'],
  await: ['ours', 'fake-timers', 'floor', 'floor, async hooks', 'ours, unwatched'],
  'async specs': ['ours', 'fake-timers', 'floor', 'ours, unwatched'],
};
/** The contenders that show where the time of some workloads goes. */
const ONLY_FOR = {
  'ours, no stacks': ['specs'],
  'ours, unwatched': ['specs', 'await', 'async specs'],
  'floor, async hooks': ['await'],
};

const takesPart = (workload, contender) =>
  (ONLY_ON[workload] ?? NAMES).includes(contender) &&
  (ONLY_FOR[contender]?.includes(workload) ?? true);

const node = (...args) => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));

const runInNode = (workload, name) => node('--expose-gc', 'bench/worker.js', METER, workload, name);
const runWarm = (workload, name) =>
  node('--expose-gc', 'bench/worker.js', METER, workload, name, WARM_UPS);

function measure(workload, names = NAMES, runOnce = runInNode) {
  const present = names.filter((name) => takesPart(workload, name));
  return takeTurns(workload, present, rounds, runOnce);
}

await buildUnwatched();
printMachine(rounds);
const results = [];
const warm = [];
const inChromium = [];
for (const workload of Object.keys(WORKLOADS).filter((name) => new RegExp(pattern).test(name))) {
  results.push([workload, await measure(workload)]);
  if (workload !== 'scatter 300,000') warm.push([workload, await measure(workload, WARM, runWarm)]);
  if (values.cpu || !takesPart(workload, 'zone.js')) continue;
  inChromium.push([workload, await measure(workload, BROWSER_CONTENDERS, runInChromium)]);
}

printTable(
  ['median ms', ...NAMES],
  results.map(([workload, ms]) => [workload, ...NAMES.map((name) => ms[name]?.toFixed(0) ?? '-')]),
);
printTable(
  ['ratio', ...RATIOS.map((pair) => pair.join(' / '))],
  results.map(([workload, ms]) => [
    workload,
    ...RATIOS.map(([a, b]) => (ms[a] && ms[b] ? (ms[a] / ms[b]).toPrecision(2) : '-')),
  ]),
);

printTable(
  ['warm, median ms', ...WARM, 'ours / fake-timers'],
  warm.map(([workload, ms]) => [
    workload,
    ...WARM.map((name) => ms[name].toFixed(1)),
    (ms.ours / ms['fake-timers']).toPrecision(2),
  ]),
);

const { 'scatter 30,000': fewer, 'scatter 300,000': more } = Object.fromEntries(results);
if (fewer && more)
  console.log(`\nTen times the timers: ${(more.ours / fewer.ours).toFixed(1)} times the time`);
console.log(`Heap for each pending timer: ${node('--expose-gc', 'bench/heap-per-timer.js')} bytes`);

if (inChromium.length > 0)
  printTable(
    ['Chromium, median ms', ...BROWSER_CONTENDERS, 'ratio'],
    inChromium.map(([workload, { ours, 'zone.js': stock }]) => [
      workload,
      ours.toFixed(0),
      stock.toFixed(0),
      (ours / stock).toPrecision(2),
    ]),
  );
