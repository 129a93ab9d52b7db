import fc from 'fast-check';
import { fakeAsync } from 'zone-fake-async';
import { sleep } from '../support/helpers.js';

const step = fc.constantFrom(
  'await value',
  'await promise',
  'await call',
  'then',
  'microtask',
  'sleep',
);
const programs = fc.array(fc.array(step, { maxLength: 6 }), { minLength: 1, maxLength: 4 });

/** Runs the workers side by side. `wait` must end sleeps in the order of their slots. */
async function run(workers, wait) {
  const log = [];
  const work = async (steps, worker) => {
    for (const [index, kind] of steps.entries()) {
      const name = `${worker}.${index}`;
      if (kind === 'await value') await name;
      else if (kind === 'await promise') await Promise.resolve();
      else if (kind === 'await call') await (async () => log.push(`call ${await name}`))();
      else if (kind === 'then') Promise.resolve().then(() => log.push(`then ${name}`));
      else if (kind === 'microtask') queueMicrotask(() => log.push(`microtask ${name}`));
      else await wait(1 + index * workers.length + worker);
      log.push(name);
    }
  };
  await Promise.all(workers.map(work));
  await wait(100);
  return log;
}

/** Real timers, each set only when the one before has fired, so that no load can reorder them. */
function realWaiter() {
  const sleepers = [];
  const wakeFirst = () => {
    sleepers
      .sort((a, b) => a.slot - b.slot)
      .shift()
      .resolve();
    if (sleepers.length > 0) setTimeout(wakeFirst, 1);
  };
  return (slot) =>
    new Promise((resolve) => sleepers.push({ slot, resolve }) === 1 && setTimeout(wakeFirst, 1));
}

describe('random async programs', () => {
  it('run in the order that the real event loop gives', async () => {
    const inMacrotask = (action) =>
      new Promise((resolve) => {
        globalThis[Zone.__symbol__('setTimeout')](() => resolve(action()));
      });
    let events = 0;
    const agree = fc.asyncProperty(programs, async (workers) => {
      const real = await inMacrotask(() => run(workers, realWaiter()));
      const virtualWait = (slot) => sleep(slot * 1000 - Date.now());
      const virtual = await inMacrotask(fakeAsync(() => run(workers, virtualWait), { now: 0 }));
      events += real.length;
      if (`${virtual}` !== `${real}`) throw new Error(`virtual ${virtual}\nreal    ${real}`);
    });
    await fc.assert(agree, { seed: 4, numRuns: 150, includeErrorInReport: true });
    expect(events).toBeGreaterThan(1000);
  });
});
