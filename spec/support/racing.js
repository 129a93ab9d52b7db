import { fakeAsync } from 'zone-fake-async';
import { sleep } from './helpers.js';
import { rounds } from './rounds.js';

const RUNS = rounds(200);

/** Declares a spec for each kind of work: raced against a virtual timeout, it must win every time. */
export function expectEachToWin(kinds) {
  for (const [name, start] of Object.entries(kinds)) {
    it(`${name}, in each of ${RUNS} runs`, async () => {
      const race = fakeAsync(
        async () => {
          await Promise.race([start(), sleep(30_000)]);
          return Date.now();
        },
        { now: 0, stuckTimeout: 20_000 },
      );
      const times = new Set();
      for (let run = 0; run < RUNS; run++) times.add(await race());
      expect([...times]).toEqual([0]);
    });
  }
}
