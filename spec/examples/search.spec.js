import { debounceTime, delay, distinctUntilChanged, of, Subject, switchMap } from 'rxjs';
import { fakeAsync, tick } from 'zone-fake-async';

describe('a debounced search', () => {
  it('sends only the last query, and shows its late answer', fakeAsync(() => {
    const search = jasmine
      .createSpy('search')
      .and.callFake((query) => of(`${query}: 3 hits`).pipe(delay(500)));
    const keystrokes = new Subject();
    const shown = [];
    keystrokes
      .pipe(
        debounceTime(300),
        distinctUntilChanged(),
        switchMap((query) => search(query)),
      )
      .subscribe((answer) => shown.push(answer));

    for (const query of ['z', 'zo', 'zon', 'zone']) {
      keystrokes.next(query);
      tick(100);
    }
    tick(200);
    expect(search).toHaveBeenCalledOnceWith('zone');
    expect(shown).toEqual([]);
    tick(500);
    expect(shown).toEqual(['zone: 3 hits']);
  }));
});
