// explore under any runner, behind our fakeAsync and behind Angular's.
const { writeSync } = require('node:fs');

/** `check(actual, expected)` is the runner's own. Each spec prints how many runs it got. */
module.exports = function defineRaces({ it, timed, check }, { lib, races, angular }) {
  const { explore, latency } = races;
  const { SUITE } = process.env;

  function define(name, fakeAsync, { isAsync, isRight }) {
    let runs = 0;
    const start = () => {
      writeSync(1, `\n[${name}] run ${++runs}\n`);
      const order = [];
      // Vitest prints failures that read the same as one.
      for (const answer of 'abcd')
        latency(100, `${answer} of ${name}`).then(() => order.push(answer));
      return () => check(isRight(order) ? name : 'wrong', name);
    };
    const body = isAsync
      ? async () => {
          const verify = start();
          await lib.flushAsync();
          verify();
        }
      : () => {
          const verify = start();
          angular.flush();
          verify();
        };
    it(name, explore(fakeAsync(body)));
  }

  if (SUITE === 'timeout') {
    const endless = lib.fakeAsync(async () => {
      await Promise.all(Array.from({ length: 12 }, () => latency(100)));
    });
    for (let round = 1; round <= 8; round++) {
      timed(`times out, ${round}`, explore(endless, { maxRuns: Infinity }));
      define(`follows, ${round}`, lib.fakeAsync, { isAsync: true, isRight: () => true });
    }
    return;
  }

  const isRight = (order) => (SUITE === 'buggy' ? order[0] !== 'c' : order.length === 4);
  for (const [owner, { fakeAsync }] of Object.entries({ ours: lib, angular })) {
    define(`${owner}, sync`, fakeAsync, { isAsync: false, isRight });
    define(`${owner}, async`, fakeAsync, { isAsync: true, isRight });
  }
};
