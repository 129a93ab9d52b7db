// @flag disableDatePatching
import { fakeAsync, flush, tick } from '@angular/core/testing';

const TEN_YEARS = 3650 * 24 * 3_600_000;

describe('With disableDatePatching,', () => {
  const years = new Intl.DateTimeFormat('en', { year: 'numeric' });

  // @passes
  it('Date stays real', fakeAsync(() => {
    const start = Date.now();
    tick(TEN_YEARS);
    expect(Date.now() - start).toBeLessThan(60_000);
  }));

  // @passes
  it('Intl formats the real date', fakeAsync(() => {
    tick(TEN_YEARS);
    expect(years.format()).toBe(years.format(new Date()));
  }));

  // @passes
  it('Intl gives the parts of the real date', fakeAsync(() => {
    tick(TEN_YEARS);
    expect(years.formatToParts()).toEqual(years.formatToParts(new Date()));
  }));

  // @passes
  it('timers stay on the clock', fakeAsync(() => {
    setTimeout(() => {}, 10);
    expect(flush()).toBe(10);
  }));
});
