import { HttpClient, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import { retry } from 'rxjs';

describe('HTTP', () => {
  it('is retried after a delay', fakeAsync(() => {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    const server = TestBed.inject(HttpTestingController);
    const answers: unknown[] = [];
    TestBed.inject(HttpClient)
      .get('/api/price')
      .pipe(retry({ count: 1, delay: 2000 }))
      .subscribe((answer) => answers.push(answer));

    server.expectOne('/api/price').flush(null, { status: 503, statusText: 'Busy' });
    tick(1999);
    server.expectNone('/api/price');
    tick(1);
    server.expectOne('/api/price').flush(42);
    expect(answers).toEqual([42]);
  }));

  it('is refused with its URL when it is real', fakeAsync(() => {
    const refusal = 'Cannot make XHRs from within a fake async test. Request URL: /api/price';
    const xhr = new XMLHttpRequest();
    xhr.open('GET', '/api/price');
    expect(() => xhr.send()).toThrowError(refusal);
    expect(() => flush()).toThrowError(refusal);
  }));
});
