import { interval } from 'rxjs';
import { fakeAsync, tick } from 'zone-fake-async';

describe('a ticker from a plain hook', () => {
  let values, subscription;
  beforeEach(() => {
    values = [];
    subscription = interval(500).subscribe((value) => values.push(value));
  });
  afterEach(() => subscription.unsubscribe());

  it('is on the clock', fakeAsync(
    () => {
      tick(2000);
      expect(values).toEqual([0, 1, 2, 3]);
    },
    { adoptTimers: true },
  ));
});
