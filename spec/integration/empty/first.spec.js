import { fakeAsync, tick } from 'zone-fake-async';

it('moves time', fakeAsync(() => {
  const start = performance.now();
  tick(60_000);
  expect(performance.now() - start).toBe(60_000);
}));
