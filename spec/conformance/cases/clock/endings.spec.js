import { discardPeriodicTasks, fakeAsync, tick } from '@angular/core/testing';
import { interval } from 'rxjs';
import { messageThrownBy, raise } from '../support/helpers.js';

// Angular passes options on only from version 18.
const withOptions = Zone[Zone.__symbol__('fakeAsyncTest')].fakeAsync;

describe('Every ending', () => {
  // @passes
  it('runs the microtasks that are left', () => {
    let ran = false;
    fakeAsync(() => void Promise.resolve().then(() => (ran = true)))();
    expect(ran).toBe(true);
  });

  // @passes
  it('returns what the body returned, for its arguments and its this', () => {
    const add = fakeAsync(function (amount) {
      return this.base + amount;
    });
    expect(add.call({ base: 1 }, 2)).toBe(3);
  });

  // @fails /from the last microtask/
  it('reports an error in a microtask that is left', fakeAsync(() => {
    Promise.resolve().then(() => raise('from the last microtask'));
  }));

  // @passes
  it('accepts an interval that was discarded', fakeAsync(() => {
    let count = 0;
    setInterval(() => count++, 10);
    tick(20);
    discardPeriodicTasks();
    expect(count).toBe(2);
  }));
});

// @zone 0.13 0.14
describe('Before zone.js 0.15, the ending', () => {
  // @fails /2 timer\(s\) still in the queue/
  it('counts the timeouts that are left', fakeAsync(() => {
    setTimeout(() => {}, 10);
    setTimeout(() => {}, 20);
  }));

  // @fails /1 periodic timer\(s\) still in the queue/
  it('reports an interval ahead of a timeout', fakeAsync(() => {
    setTimeout(() => {}, 10);
    setInterval(() => {}, 10);
  }));

  // @fails /1 periodic timer\(s\) still in the queue/
  it('reports a subscription to an RxJS interval', fakeAsync(() => {
    interval(10).subscribe();
    tick(25);
  }));

  // @passes
  it('runs no timer', () => {
    let ran = false;
    expect(messageThrownBy(fakeAsync(() => void setTimeout(() => (ran = true))))).toMatch(
      /still in the queue/,
    );
    expect(ran).toBe(false);
  });

  // @passes
  // @on dom
  it('overlooks an animation frame', fakeAsync(() => {
    let ran = false;
    requestAnimationFrame(() => (ran = true));
    tick(1);
    expect(ran).toBe(false);
  }));
});

// @zone 0.15 0.16
describe('From zone.js 0.15, the ending', () => {
  // @passes
  it('advances to the last timer that is queued', () => {
    const log = [];
    fakeAsync(() => {
      setInterval(() => log.push('interval'), 20);
      setTimeout(() => log.push('timeout'), 50);
    })();
    expect(log).toEqual(['interval', 'interval', 'timeout']);
  });

  // @fails /from a timer that was left/
  it('reports an error in a timer that is left', fakeAsync(() => {
    setTimeout(() => raise('from a timer that was left'), 1000);
  }));

  // @fails /actual-value/
  it('reports an expectation in a timer that is left', fakeAsync(() => {
    setTimeout(() => expect('actual-value').toBe('other'), 1000);
  }));

  // @passes
  it('drops a timer that is set for after the last one', () => {
    const log = [];
    fakeAsync(() => void setTimeout(() => setTimeout(() => log.push('later'), 10), 10))();
    expect(log).toEqual([]);
  });
});

describe('The option flush', () => {
  // @passes
  // @zone 0.14 0.15 0.16
  it('runs the timers that are left when it is true', () => {
    let ran = false;
    withOptions(() => void setTimeout(() => (ran = true), 10), { flush: true })();
    expect(ran).toBe(true);
  });

  // @fails /1 timer\(s\) still in the queue/
  // @zone 0.13
  it('is unknown to zone.js 0.13', () => {
    withOptions(() => void setTimeout(() => {}, 10), { flush: true })();
  });

  // @fails /1 timer\(s\) still in the queue/
  it('leaves a timeout to the leak check when it is false', () => {
    withOptions(() => void setTimeout(() => {}, 10), { flush: false })();
  });

  // @fails /1 periodic timer\(s\) still in the queue/
  it('leaves an interval to the leak check when it is false', () => {
    withOptions(() => void setInterval(() => {}, 10), { flush: false })();
  });
});
