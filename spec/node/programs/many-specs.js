import { rounds } from '../../support/rounds.js';

const mode = process.argv[2];
if (mode === 'numeric ids') {
  // As in a browser. zone.js keeps such timers in tables.
  const real = setTimeout;
  globalThis.setTimeout = (...args) => Number(real(...args));
}
if (mode === 'setup') await import('zone-fake-async/setup');
const { fakeAsync, tick } = await import('zone-fake-async');

const noop = () => {};
function leaveTimers() {
  setTimeout(noop, 1);
  setTimeout(noop, 100);
  setInterval(noop, 50);
  Promise.resolve().then(noop);
  tick(1);
}
const passing = fakeAsync(leaveTimers);
const others = [
  fakeAsync(leaveTimers, { flush: false }),
  fakeAsync(() => Promise.reject(new Error('boom'), leaveTimers()) && undefined),
  fakeAsync(async () => leaveTimers(await null)),
  fakeAsync(async () => Promise.reject(new Error('boom'), leaveTimers())),
];

async function heapAfter(specs) {
  let failures = 0;
  for (let index = 0; index < specs; index++) {
    try {
      await (others[index % 40] ?? passing)();
    } catch {
      failures++;
    }
  }
  if (failures !== (specs * 3) / 40) throw new Error(`${failures} of ${specs} specs failed.`);
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const warm = await heapAfter(rounds(10_000));
console.log(JSON.stringify({ growth: (await heapAfter(rounds(90_000))) - warm }));
