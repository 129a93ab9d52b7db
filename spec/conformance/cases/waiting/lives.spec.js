// A shared proxy zone must be idle for zone.js's waitForAsync to tell.
// @ownZone
import { NgZone } from '@angular/core';
import { fakeAsync, tick, waitForAsync } from '@angular/core/testing';
import { delay, firstValueFrom, of } from 'rxjs';
import { forkListener, raise, sleep } from '../support/helpers.js';

describe("waitForAsync waits for a hook's", () => {
  describe('RxJS delay,', () => {
    let promise;

    beforeEach(() => void (promise = firstValueFrom(of(1).pipe(delay(60)))));

    // @fails /actual-value/
    it('which is an interval', waitForAsync(() => {
      promise.then(() => expect('actual-value').toBe('other'));
    }));
  });

  describe('timeout', () => {
    let onSecond;

    beforeEach(() => void setTimeout(() => setTimeout(() => onSecond(), 30), 30));

    // @fails /from the second/
    it('and for the one that it sets', waitForAsync(() => {
      onSecond = () => raise('from the second');
    }));
  });

  describe('timeout, if the hook returns a promise,', () => {
    beforeEach(() => Promise.resolve(void setTimeout(() => raise('from the hook'), 60)));

    // @on jasmine-5 karma
    // @fails /from the hook/
    it('which queues no task of the spec', waitForAsync(() => {}));
  });
});

describe("A hook's long timeout", () => {
  let id;

  beforeEach(() => void (id = setTimeout(() => {}, 1000)));

  // @passes
  it('holds nothing up once it is cleared', waitForAsync(() => {
    expect(clearTimeout(id)).toBeUndefined();
  }), 900);
});

describe('After a native await, waitForAsync', () => {
  let id;

  beforeEach(waitForAsync(async () => {
    await null;
    id = setInterval(() => {}, 1000);
  }));
  afterEach(() => Zone.root.run(() => clearInterval(id)));

  // @passes
  it('does not see an interval', () => {
    expect(id).toBeDefined();
  });
});

// @on jest-jsdom
describe('A rejection that a native await catches', () => {
  let logged, error;

  beforeEach(() => {
    logged = 0;
    ({ error } = console);
    console.error = () => logged++;
  });
  afterEach(() => void (console.error = error));

  // @passes
  it('is not logged', async () => {
    await Promise.reject(new Error('caught')).catch(() => {});
    try {
      await Promise.reject(new Error('caught'));
    } catch {
      await sleep(5);
    }
    expect(logged).toBe(0);
  });

  // @passes
  it('does not fail waitForAsync', waitForAsync(async () => {
    await null;
    try {
      await Promise.reject(new Error('caught'));
    } catch {
      expect(logged).toBe(0);
    }
  }));
});

// @on jasmine jest
describe('A hook that calls done', () => {
  describe('inside NgZone', () => {
    beforeEach((done) => void new NgZone({}).run(() => setTimeout(done)));

    // @passes
    it('leaves its spec outside', () => {
      expect(NgZone.isInAngularZone()).toBe(false);
    });
  });

  describe('in a zone that handles errors', () => {
    beforeEach((done) => void forkListener({ handles: true }).zone.run(() => setTimeout(done)));

    // @fails /nobody handles this/
    it("leaves its spec's errors alone", fakeAsync(() => {
      setTimeout(() => raise('nobody handles this'));
      tick();
    }));
  });
});

// @zone 0.15 0.16
describe('The promise of a fakeAsync function is dropped', () => {
  // @fails /actual-value/
  it('by waitForAsync', waitForAsync(
    fakeAsync(() => sleep(5000).then(() => expect('actual-value').toBe('other'))),
  ));

  // @fails /actual-value/
  // @on jasmine
  it('by waitForAsync, with a native await', waitForAsync(
    fakeAsync(async () => {
      await sleep(5000);
      expect('actual-value').toBe('other');
    }),
  ));

  // @fails /actual-value/
  it('by a plain spec', () => {
    fakeAsync(() => sleep(5000).then(() => expect('actual-value').toBe('other')))();
  });

  // @passes
  // @on jasmine jest
  it('by a spec that calls done', (done) => {
    fakeAsync(() => sleep(100).then(() => done()))();
  });

  // @passes
  // @on jasmine jest
  it('by a spec that calls done after a native await', (done) => {
    fakeAsync(async () => {
      await sleep(100);
      done();
    })();
  });
});

describe('After an async body that timed out,', () => {
  // @fails /timeout|timed out/i
  it('which fails,', fakeAsync(async () => {
    await new Promise(() => {});
  }), 50);

  // @passes
  it('a sleep inside a then is on real time', () =>
    Promise.resolve()
      .then(() => sleep(5))
      .then(() => expect(Zone.current.get('FakeAsyncTestZoneSpec')).toBeUndefined()));
});

describe('A zone that was forked in beforeAll', () => {
  let zone;

  beforeAll(() => void (zone = Zone.current.fork({ name: 'early' })));

  function isOnClock() {
    let ran = false;
    const id = zone.run(() => setTimeout(() => (ran = true), 10));
    tick(10);
    clearTimeout(id);
    return ran;
  }

  // @passes
  // @on jasmine
  it('is off the clock where each spec has its own proxy zone', fakeAsync(() => {
    expect(isOnClock()).toBe(false);
  }));

  // @passes
  // @on jest vitest
  it('is on the clock where a file has one', fakeAsync(() => {
    expect(isOnClock()).toBe(true);
  }));
});
