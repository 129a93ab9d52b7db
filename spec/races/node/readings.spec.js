import FakeTimers from '@sinonjs/fake-timers';
import { fakeAsync } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { RUNS_OF_ONE_LATENCY, runsWith } from '../runs-with.js';

describe('a reading of the time, in Node,', () => {
  const READINGS = {
    'process.hrtime()': () => process.hrtime(),
    'process.hrtime.bigint()': () => process.hrtime.bigint(),
    'process.uptime()': () => process.uptime(),
  };
  for (const [name, read] of Object.entries(READINGS)) {
    it(`is one through ${name}`, () => expect(runsWith(read)).toBe(RUNS_OF_ONE_LATENCY));
  }

  describe("beside a runner's fake timers,", () => {
    let clock;
    beforeEach(
      () => (clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })),
    );
    afterEach(() => clock.uninstall());

    it('is one through their date', () => {
      expect(runsWith(() => Date.now())).toBe(RUNS_OF_ONE_LATENCY);
    });

    it('is not what their verbs do', async () => {
      const body = jasmine.createSpy().and.callFake(async () => {
        await latency(1000);
        setTimeout(() => {}, 10);
        clock.tick(5);
        await clock.tickAsync(1);
        clock.runAll();
      });
      await explore(fakeAsync(body))();
      expect(body).toHaveBeenCalledTimes(1);
    });
  });
});
