// Specs for Jasmine, whose checks do not throw. Each prints how many runs it got.
import { fakeAsync, flush } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

const traced = fakeAsync.wrap({ trace: true });

const CHECKS = {
  expect: (isRight) => expect(isRight).toBeTrue(),
  withContext: (isRight) => expect(isRight).withContext('context').not.toBeFalse(),
  expectAsync: (isRight) => expectAsync(Promise.resolve(isRight)).toBeResolvedTo(true),
  fail: (isRight) => isRight || fail('wrong'),
  'caught throwUnless'(isRight) {
    try {
      throwUnless(isRight).toBeTrue();
    } catch {
      // As a helper does that tries again later.
    }
  },
};

for (const [name, check] of Object.entries(CHECKS)) {
  describe(name, () => {
    let runs = 0;
    afterAll(() => console.log(`\n${name}: ${runs} runs`));
    const spec = traced(() => {
      runs++;
      const order = [];
      for (const answer of 'abc') latency(100).then(() => order.push(answer));
      flush();
      return check(order[0] === 'a');
    });
    it('races', explore(spec));
  });
}
