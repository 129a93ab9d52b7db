import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import { mergeMap, switchMap } from 'rxjs';
import { explore, latency } from 'zone-fake-async/races';
import { FLATTEN, UserCard } from './user-card';

function answerSlowly(url: string, body: string): void {
  const request = TestBed.inject(HttpTestingController).expectOne(url);
  latency(300, url).then(() => request.cancelled || request.flush(body));
}

const showsLastUser = (flatten: typeof switchMap): (() => void) =>
  fakeAsync(() => {
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        { provide: FLATTEN, useValue: flatten },
      ],
    });
    const card = TestBed.createComponent(UserCard);
    card.componentInstance.selected.next(1);
    answerSlowly('/users/1', 'Ada');
    tick(50);
    card.componentInstance.selected.next(2);
    answerSlowly('/users/2', 'Grace');
    flush();
    card.detectChanges();
    expect(card.nativeElement.textContent).toBe('Grace');
  });

describe('a user card', () => {
  it('with mergeMap passes a plain spec', showsLastUser(mergeMap));
  it('with mergeMap fails under explore', explore(showsLastUser(mergeMap)));
  it('with switchMap passes in every order', explore(showsLastUser(switchMap)));
});
