import { delay, firstValueFrom, interval, of, switchMap, timer } from 'rxjs';
import {
  assertNoPendingTasks,
  fakeAsync,
  flush,
  matchObservable,
  tick,
  tickToNext,
} from 'zone-fake-async';
import { expectObservable } from 'zone-fake-async/marbles';

describe("RxJS's timer, which uses setInterval,", () => {
  it('is fired by tick, and not by flush', fakeAsync(() => {
    const fired = jasmine.createSpy('fired');
    timer(100).subscribe(fired);
    flush();
    expect(fired).not.toHaveBeenCalled();
    tick(100);
    expect(fired).toHaveBeenCalled();
  }));

  it('can be run step by step', fakeAsync(() => {
    const fired = jasmine.createSpy('fired');
    timer(1000).subscribe(fired);
    tickToNext(1000);
    expect(fired).toHaveBeenCalled();
    assertNoPendingTasks();
  }));

  it('can be awaited', fakeAsync(async () => {
    expect(await firstValueFrom(timer(100))).toBe(0);
  }));
});

describe('a stream that never ends', () => {
  const prices = interval(1000).pipe(switchMap((round) => of(100 + round).pipe(delay(200))));

  it('has its first values matched', fakeAsync(() =>
    expectAsync(matchObservable(prices, [100, 101, 102], false)).toBeResolved()));

  it('is cut off by a subscription marble', () => {
    const spec = fakeAsync(() => {
      expectObservable(prices, '^ 2500ms !').toBe('1200ms a 999ms b', { a: 100, b: 101 });
    });
    expect(spec).not.toThrow();
  });
});
