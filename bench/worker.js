// One workload on one contender. Loading is not timed, and neither are the runs that warm it up.
import { readFileSync } from 'node:fs';
import { CONTENDERS } from './contenders.js';
import { WORKLOADS } from './workloads.js';

const METERS = {
  wall: performance.now.bind(performance),
  /** The main thread's time on a core, which other processes change far less. Linux only. */
  cpu() {
    // This makes the kernel bring the figure up to date.
    process.cpuUsage();
    return readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ')[0] / 1e6;
  },
};

const [meter, workload, contender, warmUps = 0] = process.argv.slice(2);
const readMs = METERS[meter];
const clock = await CONTENDERS[contender]();

// What loading left behind is not the workload's to collect.
globalThis.gc();
globalThis.gc();

// After those collections, which throw away optimised code.
for (let run = 0; run < warmUps; run++) await WORKLOADS[workload](clock);

const start = readMs();
const callbacks = await WORKLOADS[workload](clock);
console.log(JSON.stringify({ ms: readMs() - start, callbacks }));
