import { fakeAsync } from 'zone-fake-async';

const TIMERS = 300_000;
const noop = () => {};

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

fakeAsync(() => {
  const before = heapUsed();
  for (let delay = 0; delay < TIMERS; delay++) setTimeout(noop, delay);
  console.log(Math.round((heapUsed() - before) / TIMERS));
})();
