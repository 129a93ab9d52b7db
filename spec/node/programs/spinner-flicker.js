import { fakeAsync } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

it(
  'shows the spinner for 100 ms, or not at all',
  explore(
    fakeAsync(async () => {
      let shownAt = -Infinity;
      const timer = setTimeout(() => (shownAt = Date.now()), 200);
      await latency(1000, 'report');
      clearTimeout(timer);
      expect(Date.now() - shownAt).toBeGreaterThanOrEqual(100);
    }),
  ),
);
