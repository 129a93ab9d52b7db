import { map, take, timer } from 'rxjs';
import { fakeAsync, matchObservable, tick } from 'zone-fake-async';

const countdown = (from) =>
  timer(0, 1000).pipe(
    map((second) => from - second),
    take(from + 1),
  );

describe('a countdown', () => {
  it('emits 5 to 0, a second apart, and completes', fakeAsync(() => {
    let outcome = 'undecided';
    matchObservable(countdown(5), [5, 4, 3, 2, 1, 0]).then(
      () => (outcome = 'matched'),
      (mismatch) => (outcome = mismatch),
    );
    tick(10_000);
    expect(outcome).toBe('matched');
  }));

  it('needs no tick when the spec returns the match', fakeAsync(() =>
    expectAsync(matchObservable(countdown(3), [3, 2, 1, 0])).toBeResolved()));
});
