// These take seconds of real time, too long to spend with every version of zone.js.
// @alone
import { fakeAsync } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

describe('An async body that awaits a real timeout from beforeEach', () => {
  let ready;

  beforeEach(() => {
    ready = sleep(1500).then(() => 'ready');
  });

  // @passes
  it('gets its value', fakeAsync(async () => {
    expect(await ready).toBe('ready');
  }));
});

describe('An async body that awaits a real interval from beforeAll', () => {
  let counted;

  beforeAll(() => {
    counted = new Promise((resolve) => {
      let count = 0;
      const id = setInterval(() => {
        if (++count < 3) return;
        clearInterval(id);
        resolve(count);
      }, 400);
    });
  });

  // @passes
  it('gets its value', fakeAsync(async () => {
    expect(await counted).toBe(3);
  }));
});

describe('An async body that awaits a real timeout of the root zone', () => {
  // @fails /after the real wait/
  it('goes on to its own failure', fakeAsync(async () => {
    await Zone.root.run(() => sleep(1200));
    raise('after the real wait');
  }));
});
