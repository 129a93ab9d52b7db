// Usage: node --expose-gc bench/races.js [<rounds>]
import fc from 'fast-check';
import { fakeAsync, flush, flushAsync, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { DURATION_BUGS } from '../spec/races/duration-bugs.js';
import { printMachine, printTable, quantile } from './tables.js';

const [rounds = 15] = process.argv.slice(2);
const RUNS = 1000;
const SEEDS = 1000;
/** They have 5,040 orders. */
const LATENCIES = 7;

/** `onRun` hears of each run. */
function smallSpec(isAsync, onRun) {
  const start = () => {
    onRun();
    const answers = [];
    for (let index = 0; index < LATENCIES; index++) latency(100).then(() => answers.push(index));
    return () => {
      if (answers.length !== LATENCIES) throw new Error('An answer is missing.');
    };
  };
  return fakeAsync(
    isAsync
      ? async () => {
          const check = start();
          await flushAsync();
          check();
        }
      : () => {
          const check = start();
          flush();
          check();
        },
  );
}

const WAYS = {
  async plain(spec, runs) {
    for (let run = 0; run < runs; run++) {
      const result = spec();
      if (result) await result;
    }
  },
  explored: (spec, maxRuns) => explore(spec, { maxRuns })(),
};

async function cpuMs(way, isAsync) {
  let runs = 0;
  const spec = smallSpec(isAsync, () => runs++);
  globalThis.gc();
  const before = process.cpuUsage();
  await way(spec, RUNS);
  const { user, system } = process.cpuUsage(before);
  if (runs !== RUNS) throw new Error(`Expected ${RUNS} runs, and got ${runs}.`);
  return (user + system) / 1000;
}

async function costRow(isAsync) {
  const times = { plain: [], explored: [] };
  // Round 0 warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const name of round % 2 ? ['plain', 'explored'] : ['explored', 'plain']) {
      const ms = await cpuMs(WAYS[name], isAsync);
      if (round > 0) times[name].push(ms);
    }
  }
  const [plain, explored] = Object.values(times).map((values) => quantile(values, 0.5));
  const ratio = (explored / plain).toFixed(2);
  return [isAsync ? 'async' : 'synchronous', plain.toFixed(0), explored.toFixed(0), ratio];
}

function liveHeap() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const HEAP_SAMPLES = [250, 500, 750, RUNS];

async function heapRow(name) {
  const samples = [];
  let runs = 0;
  const spec = smallSpec(false, () => {
    if (++runs === 1 || HEAP_SAMPLES.includes(runs)) samples.push(liveHeap());
  });
  await WAYS[name](spec, RUNS);
  await new Promise(setImmediate);
  const [first, ...later] = [...samples, liveHeap()];
  return [name, ...later.map((bytes) => ((bytes - first) / 1024).toFixed(0))];
}

/** Each starts its work, and returns a way to ask whether the outcome is right. */
const BUGS = {
  'search box'(wait, pause) {
    let shown;
    wait(500).then(() => (shown = 'ca'));
    pause(100);
    wait(500).then(() => (shown = 'cat'));
    return () => shown === 'cat';
  },
  'optimistic update'(wait, pause) {
    let shown = '';
    wait(300).then(() => (shown = 'Draft'));
    pause(100);
    shown = 'Plan';
    wait(300).then(() => (shown = 'Plan'));
    return () => shown === 'Plan';
  },
  'last of five answers comes first': (wait) => ofFive(wait, (order) => order[0] !== '4'),
  'five answers in reverse': (wait) => ofFive(wait, (order) => order !== '43210'),
};

function ofFive(wait, isRight) {
  let order = '';
  for (let index = 0; index < 5; index++) wait(100).then(() => (order += index));
  return () => isRight(order);
}

/** `start` starts the work, and returns a way to ask whether the outcome is right. */
function search(start) {
  let runs = 0;
  const wrong = new Error('wrong');
  const spec = fakeAsync(() => {
    runs++;
    const isRight = start();
    // RxJS's timers are intervals, for which flush() would not wait.
    tick(60_000);
    if (!isRight()) throw wrong;
  });
  try {
    explore(spec)();
  } catch (error) {
    if (error === wrong) return { runs, failed: true };
    throw error;
  }
  return { runs, failed: false };
}

function runsOfExplore(bug) {
  const { runs, failed } = search(() => bug(latency, tick));
  if (!failed) throw new Error('explore missed the bug.');
  return runs;
}

function durationRow([name, bug]) {
  const [buggy, cured] = [false, true].map((isCured) => search(() => bug(isCured)));
  if (cured.failed) throw new Error(`The cure fails: ${name}.`);
  return [name, buggy.failed ? buggy.runs : 'missed', cured.runs];
}

/** The scheduler knows no time, so it gets every answer at once and there is nothing to pause. */
async function runsOfFastCheck(bug, seed) {
  const property = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
    const isRight = bug(
      () => scheduler.schedule(Promise.resolve()),
      () => {},
    );
    await scheduler.waitIdle();
    return isRight();
  });
  const result = await fc.check(property, { seed, numRuns: 100_000, endOnFailure: true });
  if (!result.failed) throw new Error('fast-check missed the bug.');
  return result.numRuns;
}

async function bugRow([name, bug]) {
  const counts = [];
  // Neighbouring seeds give related streams, so these are drawn.
  for (const seed of fc.sample(fc.noBias(fc.integer()), { seed: 1, numRuns: SEEDS })) {
    counts.push(await runsOfFastCheck(bug, seed));
  }
  const missed = counts.filter((count) => count > 100).length;
  const spread = [0.5, 0.95, 1].map((share) => quantile(counts, share));
  return [name, runsOfExplore(bug), ...spread, `${((100 * missed) / SEEDS).toFixed(0)}%`];
}

// Every search here is cut short on purpose.
console.warn = () => {};
printMachine(rounds);
printTable(
  ['Body', `${RUNS} plain runs, CPU ms`, `${RUNS} orders, CPU ms`, 'Ratio'],
  [await costRow(false), await costRow(true)],
);
printTable(
  ['Heap growth in kB', ...HEAP_SAMPLES.map((run) => `Run ${run}`), 'Afterwards'],
  [await heapRow('plain'), await heapRow('explored')],
);
const bugRows = [];
for (const entry of Object.entries(BUGS)) bugRows.push(await bugRow(entry));
printTable(
  ['Bug', 'explore', 'fast-check, median', '95th percentile', 'Worst', 'Missed in 100 runs'],
  bugRows,
);
printTable(
  ['Bug', 'Found in run', 'Runs of its cure'],
  Object.entries(DURATION_BUGS).map(durationRow),
);
