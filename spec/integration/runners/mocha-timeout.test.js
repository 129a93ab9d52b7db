import { fakeAsync, waitForAsync } from 'zone-fake-async';

for (const [name, wrap] of Object.entries({ fakeAsync, waitForAsync })) {
  it(
    `may set its time limit inside ${name}`,
    wrap(function () {
      this.timeout(1500);
      setTimeout(() => {}, 5);
    }),
  );
}
