import assert from 'node:assert/strict';
import { fakeAsync, tick, waitForAsync } from 'zone-fake-async';

for (const [name, wrap] of Object.entries({ fakeAsync, waitForAsync })) {
  it(
    `may set its time limit inside ${name}`,
    wrap(function () {
      this.timeout(1500);
      setTimeout(() => {}, 5);
    }),
  );
}

it('has the virtual date, though Mocha has the real one', fakeAsync(() => {
  const start = new Date();
  tick(3_600_000);
  assert.equal(Date.now() - start, 3_600_000);
  assert.equal(start.constructor, Date);
}));
