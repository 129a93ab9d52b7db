import { from, map, mergeMap, Subject, switchMap } from 'rxjs';
import { fakeAsync, flush, tick } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

// These specs look at failures, so they need a check that throws. In yours, use `expect`.
function mustBe(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${actual} to be ${expected}.`);
}

describe('a search box', () => {
  const search = (query) => from(latency(500, query)).pipe(map(() => `results for ${query}`));

  const showsLastQuery = (flatten) =>
    fakeAsync(() => {
      const queries = new Subject();
      let shown;
      queries.pipe(flatten(search)).subscribe((results) => (shown = results));
      queries.next('ca');
      tick(100);
      queries.next('cat');
      flush();
      mustBe(shown, 'results for cat');
    });

  it('with mergeMap passes a plain spec, and shows stale results under explore', () => {
    expect(showsLastQuery(mergeMap)).not.toThrow();
    expect(explore(showsLastQuery(mergeMap))).toThrowError(
      'Expected results for ca to be results for cat.',
    );
  });

  it('with switchMap passes in every order', () => {
    expect(explore(showsLastQuery(switchMap))).not.toThrow();
  });
});

describe('an optimistic update', () => {
  /** Shows each title at once. A refusal brings back the last one that the server accepted. */
  class TitleEditor {
    shown = 'Draft';
    accepted = 'Draft';
    latest;

    constructor(save, rollsBackLatestOnly) {
      this.save = save;
      this.rollsBackLatestOnly = rollsBackLatestOnly;
    }

    rename(title) {
      const before = this.accepted;
      this.shown = this.latest = title;
      this.save(title).then(
        () => (this.shown = this.accepted = title),
        () => {
          if (title === this.latest || !this.rollsBackLatestOnly) this.shown = before;
        },
      );
    }
  }

  const save = (title) =>
    latency(300, title).then(() => {
      if (title === '') throw new Error('A title cannot be empty.');
    });

  const keepsAcceptedTitle = (rollsBackLatestOnly) =>
    fakeAsync(() => {
      const editor = new TitleEditor(save, rollsBackLatestOnly);
      editor.rename('');
      tick(100);
      editor.rename('Plan');
      flush();
      mustBe(editor.shown, 'Plan');
    });

  it('that always rolls back passes a plain spec, and undoes a later edit under explore', () => {
    expect(keepsAcceptedTitle(false)).not.toThrow();
    expect(explore(keepsAcceptedTitle(false))).toThrowError('Expected Draft to be Plan.');
  });

  it('that rolls back the latest edit only passes in every order', () => {
    expect(explore(keepsAcceptedTitle(true))).not.toThrow();
  });
});
