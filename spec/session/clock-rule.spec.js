import { fakeAsync, inBackground, tickAsync } from 'zone-fake-async';
import { causesOf, failureOf, noop, sleep } from '../support/helpers.js';

const HOUR = 3_600_000;
const fromZero = fakeAsync.wrap({ now: 0, stuckTimeout: 20_000 });

function blockFor(ms) {
  for (const end = Zone.root.run(Date.now) + ms; Zone.root.run(Date.now) < end;);
}

describe("a hook's real timeout", () => {
  let real;
  beforeEach(() => void (real = sleep(60, 'real')));

  it(
    'wins against a later virtual one',
    fromZero(async () => {
      expect(await Promise.race([real, sleep(1000, 'virtual')])).toBe('real');
      expect(Date.now()).toBeLessThanOrEqual(1000);
    }),
  );

  it(
    'wins on a machine so busy that both are overdue',
    fromZero(async () => {
      setTimeout(blockFor, 1, 120);
      expect(await Promise.race([real, sleep(100, 'virtual')])).toBe('real');
    }),
  );

  it(
    'fires within an async verb that lasts longer',
    fromZero(async () => {
      const log = [];
      real.then((value) => log.push(value));
      await tickAsync(HOUR);
      expect([log, Date.now()]).toEqual([['real'], HOUR]);
    }),
  );

  it('fires before the ending runs a later timer', async () => {
    const log = [];
    await fromZero(async () => {
      real.then((value) => log.push(value));
      setTimeout(() => log.push('virtual'), HOUR);
    })();
    expect(log).toEqual(['real', 'virtual']);
  });
});

describe('a real timeout from before the body', () => {
  it('loses to an earlier virtual one, which takes its real time', async () => {
    let id;
    const real = new Promise((resolve) => (id = setTimeout(resolve, 15_000, 'real')));
    const start = Date.now();
    expect(await fromZero(() => Promise.race([real, sleep(30, 'virtual')]))()).toBe('virtual');
    expect(Date.now() - start).toBeGreaterThanOrEqual(29);
    clearTimeout(id);
  });

  it('is waited for through a chain', async () => {
    const real = sleep(10).then(() => sleep(10, 'real'));
    expect(await fromZero(() => Promise.race([real, sleep(HOUR)]))()).toBe('real');
  });

  it('is no work if it is further off than stuckTimeout, and neither is an interval', async () => {
    const [timeout, interval] = [setTimeout(noop, 50_000), setInterval(noop, 5)];
    expect(await fromZero(() => sleep(HOUR, 'moved'))()).toBe('moved');
    clearTimeout(timeout);
    // In a browser, zone.js would not hear of a `clearTimeout`, and later specs would wait for it.
    clearInterval(interval);
  });

  it('is given up if it polls, and the report of a failure says so', async () => {
    let id;
    const poll = () => (id = setTimeout(poll, 5));
    poll();
    const failing = async () => {
      inBackground(() => setInterval(noop, 60_000));
      await sleep(HOUR);
      throw new Error('own');
    };
    const failure = await failureOf(fromZero(failing, { stuckTimeout: 30 }));
    clearTimeout(id);
    expect(failure.message).toBe('own');
    expect(causesOf(failure)[0].message).toMatch(
      /^The clock went on without real work .* 30 ms.*\nA real setTimeout, started by .*poll .*clock-rule\.spec\.js[^]*realAsync\(\)/,
    );
  });
});
