// Under Jest and Vitest all specs share a proxy zone. zone.js goes on counting the timers that a
// fakeAsync spec left in it, and then waitForAsync cannot tell when it is idle.
// @first
import { NgZone } from '@angular/core';
import { waitForAsync } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

describe('waitForAsync', () => {
  // @fails /actual-value/
  it('waits for an expectation in a timeout', waitForAsync(() => {
    setTimeout(() => expect('actual-value').toBe('other'), 30);
  }));

  // @fails /at the end of the chain/
  it('waits for a chain of timeouts and promises', waitForAsync(() => {
    sleep(5)
      .then(() => sleep(5))
      .then(() => raise('at the end of the chain'));
  }));

  // @fails /on the third firing/
  it('waits for an interval', waitForAsync(() => {
    let count = 0;
    const id = setInterval(() => {
      if (++count < 3) return;
      clearInterval(id);
      raise('on the third firing');
    }, 5);
  }));

  // @fails /in NgZone/
  it('waits for a timeout in NgZone', waitForAsync(() => {
    new NgZone({}).run(() => setTimeout(() => raise('in NgZone'), 20));
  }));

  // @fails /at once/
  it('reports an error in the body', waitForAsync(() => {
    raise('at once');
  }));

  // @fails /dropped/
  it('reports a rejection that nothing handles', waitForAsync(() => {
    Promise.reject(new Error('dropped'));
  }));

  // @passes
  it('does not wait for a timeout that was cleared', waitForAsync(() => {
    const id = setTimeout(() => raise('cleared'), 60_000);
    setTimeout(() => expect(clearTimeout(id)).toBeUndefined(), 1);
  }));
});

describe('waitForAsync in a hook', () => {
  let state;

  beforeEach(waitForAsync(() => {
    state = 'loading';
    setTimeout(() => Promise.resolve().then(() => (state = 'loaded')), 20);
  }));

  // @passes
  it('holds the spec back until its work is done', () => {
    expect(state).toBe('loaded');
  });

  // @fails /in the spec/
  it('leaves the spec to wait for its own work', waitForAsync(() => {
    setTimeout(() => raise('in the spec'), 20);
  }));
});

// The names are those of the functions in which Mocha, Jasmine and node:test set their time limits.
describe("waitForAsync waits for a user's timeout", () => {
  // @fails /from the idle timer/
  it('in a method named resetTimeout', waitForAsync(() => {
    class IdleTimer {
      resetTimeout() {
        this.id = setTimeout(() => raise('from the idle timer'), 30);
      }
    }
    new IdleTimer().resetTimeout();
  }));

  // @fails /from the queue/
  it('in QueueRunner.setTimeout', waitForAsync(() => {
    const QueueRunner = class {
      setTimeout(callback) {
        this.id = setTimeout(callback, 30);
      }
    };
    Object.defineProperty(QueueRunner, 'name', { value: 'QueueRunner' });
    new QueueRunner().setTimeout(() => raise('from the queue'));
  }));

  // @fails /from the stop/
  it('in a function named stopTest', waitForAsync(() => {
    function stopTest() {
      setTimeout(() => raise('from the stop'), 30);
    }
    stopTest();
  }));
});

describe('waitForAsync after a spec that left a real timer', () => {
  let id;

  afterAll(() => clearInterval(id));

  // @passes
  it('follows that spec', () => {
    id = setInterval(() => {}, 60_000);
    expect(id).toBeDefined();
  });

  // Under Jest and Vitest all specs share one proxy zone, so the timer would count as this spec's.
  // @fails /its own work/
  // @on jasmine
  it('still waits for its own work', waitForAsync(() => {
    setTimeout(() => raise('its own work'), 30);
  }));
});
