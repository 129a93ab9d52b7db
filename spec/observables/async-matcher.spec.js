import { concat, map, NEVER, of, range, timer } from 'rxjs';
import { fakeAsync, matchObservable, tick } from 'zone-fake-async';
import { compiledDown, failureOf, noop, sleep, throwing, thrownBy } from '../support/helpers.js';

const MISMATCH = 'Values are expected to match: 1 and 2';

const matchers = {
  'native await': async (a, b) => (await a) === b,
  'compiled-down await': compiledDown(function* (a, b) {
    return (yield a) === b;
  }),
  'a timer': (a, b) => sleep(2, a === b),
  'a bare thenable': (a, b) => ({ then: (resolve) => resolve(a === b) }),
};

for (const [name, matcher] of Object.entries(matchers)) {
  describe(`matchObservable, with a matcher that uses ${name},`, () => {
    const match = (stream, value) => matchObservable(stream, [value], true, false, matcher);
    const settings = {
      'on real time': (value) => match(of(1), value),
      'when the body returns it': (value) => fakeAsync(() => match(of(1), value))(),
      'when the body awaits it': (value) => fakeAsync(async () => await match(of(1), value))(),
      'when the body drops it': (value) => fakeAsync(() => void match(of(1), value))(),
      'when the value comes in the final flush': (value) =>
        fakeAsync(() => void match(timer(5).pipe(map(() => 1)), value))(),
    };
    for (const [setting, run] of Object.entries(settings)) {
      it(`goes by its verdict ${setting}`, async () => {
        expect(await run(1)).toBeUndefined();
        expect(await failureOf(() => run(2))).toContain(MISMATCH);
      });
    }
  });
}

describe('matchObservable, with a matcher that returns a promise,', () => {
  const match = (matcher, stream = of(1), values = [2]) =>
    matchObservable(stream, values, true, false, matcher);

  it('takes undefined for a yes, and a rejection for a throw', async () => {
    await expectAsync(match(async () => {})).toBeResolved();
    expect(await failureOf(() => match(async () => throwing(new Error('why'))()))).toContain(
      `${MISMATCH}\nThe matcher threw: Error: why`,
    );
  });

  it('waits for every verdict, and gives the index of the value that was refused', async () => {
    const slowForB = (a, b) => sleep(a === 'b' ? 5 : 0, a === b);
    expect(await failureOf(() => match(slowForB, of('a', 'b', 'c'), ['a', 'x', 'c']))).toBe(
      'Values are expected to match: "b" and "x"\nAt index 1, with 3 value(s) expected.\nArrived so far: ["a"]',
    );
  });

  it('unsubscribes without waiting for the verdicts', async () => {
    const endless = range(0, Number.MAX_SAFE_INTEGER);
    const same = async (a, b) => a === b;
    await expectAsync(matchObservable(endless, [0, 1], false, false, same)).toBeResolved();
  });

  it('stays synchronous if the verdict needs no real microtask', () => {
    const spec = (verdict) =>
      fakeAsync(() => {
        match(() => sleep(5, verdict));
        tick(5);
      });
    expect(spec(true)()).toBeUndefined();
    expect(thrownBy(spec(false))).toContain(MISMATCH);
  });

  it('still fails a spec whose stream has not ended', async () => {
    const spec = fakeAsync(() => void match(async () => true, concat(of(1), NEVER)));
    expect(await failureOf(spec)).toMatch(
      /^matchObservable was still waiting for the stream to end/,
    );
  });

  it('fails a spec whose matcher never answers', async () => {
    const spec = fakeAsync(() => void match(() => new Promise(noop)), { stuckTimeout: 5 });
    const { message, cause } = await failureOf(spec);
    expect(message).toContain('whose matcher has not answered: At index 0');
    expect(cause.message).toMatch(/^matchObservable was still waiting for its matcher/);
  });
});
