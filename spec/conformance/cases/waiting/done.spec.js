// @on jasmine jest
import { fakeAsync, tick } from '@angular/core/testing';

describe('A done callback', () => {
  // @passes
  it('may be called from a real timeout', (done) => {
    setTimeout(() => {
      expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined();
      done();
    }, 1);
  });

  // @fails /handed to done/
  it('may be handed an error', (done) => {
    setTimeout(() => done(new Error('handed to done')), 1);
  });

  // @fails /timeout/i
  it('that is never called runs into the time limit', (done) => {
    expect(done).toBeDefined();
  }, 30);

  // @passes
  it('may be called from a virtual timeout', (done) => {
    fakeAsync(() => {
      setTimeout(done, 60_000);
      tick(60_000);
    })();
  });

  // @passes
  it('leaves the next spec its clock', fakeAsync(() => {
    const start = Date.now();
    tick(10);
    expect(Date.now() - start).toBe(10);
  }));
});
