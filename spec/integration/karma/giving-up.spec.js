// Three of these specs fail, with await left native. Those that follow must not.
import { fakeAsync, pendingTasks, realAsync } from 'zone-fake-async';
import { sleep } from '../../support/helpers.js';

const never = () => new Promise(() => {});
const fromZero = fakeAsync.wrap({ now: 0, autoAdvanceLimit: Infinity });

jasmine.getEnv().configure({ random: false });

const bodies = {
  'a stuck body': async () => await never(),
  'endless real work': async () => await realAsync(never),
  'an endless wait': async () => {
    for (;;) await sleep(10);
  },
};

for (const [name, body] of Object.entries(bodies)) {
  describe(name, () => {
    it('times out', fromZero(body), 50);

    it('leaves real time', async () => {
      await sleep(5);
      expect(Date.now()).toBeGreaterThan(1e12);
    });

    it(
      'leaves a fresh clock',
      fromZero(async () => {
        await sleep(5);
        expect([Date.now(), pendingTasks()]).toEqual([5, []]);
      }),
    );
  });
}
