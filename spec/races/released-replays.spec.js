import { fakeAsync, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

/** Printed by version 0.1.0. Users keep such strings in their specs. */
const ORDERS = { '1=30,2=20/6x56': '.b.ta..', '1=30,2=29/lt7g': '..tba..' };

describe('a replay string of an earlier release', () => {
  for (const [replay, expected] of Object.entries(ORDERS)) {
    it(`still runs its order alone: ${replay}`, () => {
      const orders = [];
      const spec = fakeAsync(() => {
        let order = '';
        const id = setInterval(() => (order += '.'), 10);
        setTimeout(() => (order += 't'), 20.5);
        for (const name of 'ab') latency(45).then(() => ((order += name), Date.now()));
        tick(45);
        clearInterval(id);
        orders.push(order);
      });
      explore(spec, { replay })();
      expect(orders).toEqual([expected]);
    });
  }
});
