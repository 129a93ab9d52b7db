import { fakeAsync, tick } from '@angular/core/testing';

const DateAtLoad = Date;
const dateAtLoad = new Date(0);
const kinds = new Map([[Date, 'date']]);

describe('Date in a spec', () => {
  // @passes
  it('moves with the clock alone', fakeAsync(() => {
    const start = Date.now();
    tick(1234);
    expect(Date.now() - start).toBe(1234);
    expect(new Date().getTime() - start).toBe(1234);
  }));

  // @passes
  it('makes dates that a table from module level knows', fakeAsync(() => {
    expect(kinds.get(new Date().constructor)).toBe('date');
  }));

  // @passes
  it('makes dates with the constructor of an older date', fakeAsync(() => {
    expect(new Date(5).constructor === dateAtLoad.constructor).toBe(true);
    expect(dateAtLoad.constructor === DateAtLoad).toBe(true);
  }));

  // @passes
  it('makes dates that are instances of both names', fakeAsync(() => {
    expect(new Date() instanceof DateAtLoad).toBe(true);
    expect(dateAtLoad instanceof Date).toBe(true);
    expect(new Date(0)).toEqual(dateAtLoad);
  }));

  // @passes
  it('makes dates that a copier can tell by their constructor', fakeAsync(() => {
    const copy = (value) => (value.constructor === DateAtLoad ? new Date(value) : { ...value });
    expect(copy(new Date(7))).toEqual(new Date(7));
  }));

  // @fails /another function/
  // @differs "`Date`" passes
  it('is the constructor of its dates', fakeAsync(() => {
    expect(new Date().constructor === Date ? 'Date' : 'another function').toBe('Date');
  }));
});

describe('Date after a spec', () => {
  // @passes
  it('is what it was at module level', () => {
    fakeAsync(() => tick(10))();
    expect(Date === DateAtLoad).toBe(true);
    expect(new Date().constructor === Date).toBe(true);
  });
});
