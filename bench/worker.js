// One workload on one contender. Loading is not timed.
import { CONTENDERS } from './contenders.js';
import { WORKLOADS } from './workloads.js';

const [workload, contender] = process.argv.slice(2);
const readMs = performance.now.bind(performance);
const clock = await CONTENDERS[contender]();

// What loading left behind is not the workload's to collect.
globalThis.gc();
globalThis.gc();

const start = readMs();
const callbacks = await WORKLOADS[workload](clock);
console.log(JSON.stringify({ ms: readMs() - start, callbacks }));
