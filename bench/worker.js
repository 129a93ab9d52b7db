// One workload on one contender. Loading is not timed, and neither are the runs that warm it up.
import { CONTENDERS } from './contenders.js';
import { WORKLOADS } from './workloads.js';

const [workload, contender, warmUps = 0] = process.argv.slice(2);
const readMs = performance.now.bind(performance);
const clock = await CONTENDERS[contender]();

// What loading left behind is not the workload's to collect.
globalThis.gc();
globalThis.gc();

// After those collections, which throw away optimised code.
for (let run = 0; run < warmUps; run++) await WORKLOADS[workload](clock);

const start = readMs();
const callbacks = await WORKLOADS[workload](clock);
console.log(JSON.stringify({ ms: readMs() - start, callbacks }));
