import { NgZone } from '@angular/core';
import { fakeAsync, tick } from '@angular/core/testing';
import { raise, sleep } from '../support/helpers.js';

describe('A body whose await is compiled down', () => {
  // @passes
  it("returns one of zone.js's promises", () => {
    expect((async () => {})() instanceof Promise).toBe(true);
  });

  // @fails /after the await/
  it('fails when it throws after an await', fakeAsync(async () => {
    await null;
    raise('after the await');
  }));

  describe('after a hook that left a promise', () => {
    let ready;

    beforeEach(() => {
      // It settles only once the body has returned.
      ready = () => Zone.root.run(() => Promise.resolve().then(() => {}));
    });

    // @passes
    // @zone 0.15 0.16
    it('has had its ending at its first wait', fakeAsync(async () => {
      let debounced = false;
      setTimeout(() => (debounced = true), 300);
      await ready();
      expect(debounced).toBe(true);
    }));

    // @fails /left for the ending/
    // @zone 0.15 0.16
    it('fails on what that ending throws', fakeAsync(async () => {
      setTimeout(() => raise('left for the ending'), 300);
      await ready();
    }));

    // @fails /1 timer\(s\) still in the queue/
    // @zone 0.13 0.14
    it('has had its leak check at its first wait', fakeAsync(async () => {
      const id = setTimeout(() => {}, 300);
      await ready();
      clearTimeout(id);
    }));

    // @passes
    // @zone 0.15 0.16
    // @on jasmine
    it('never runs what that ending left', fakeAsync(async () => {
      let polls = 0;
      setInterval(() => polls++, 5);
      await ready();
      await sleep(30);
      expect(polls).toBe(1);
    }));

    describe('and starts an interval after that', () => {
      let id, requests;

      afterEach(() => {
        clearInterval(id);
        expect(requests).toBe(0);
      });

      // @passes
      it('has no second ending', fakeAsync(async () => {
        requests = 0;
        await ready();
        id = setInterval(() => requests++, 10_000);
      }));

      // @passes
      // @zone 0.15 0.16
      it('has none after a timer either', fakeAsync(async () => {
        requests = 0;
        await sleep(10);
        id = new NgZone({}).run(() => setInterval(() => requests++, 10_000));
      }));
    });

    describe('and sets a timeout after that', () => {
      let fired;

      afterEach(async () => {
        await sleep(40);
        expect(fired).toBe(true);
      });

      // @passes
      it('leaves it to real time', fakeAsync(async () => {
        await ready();
        setTimeout(() => (fired = true), 5);
      }));
    });
  });

  // @passes
  // @zone 0.15 0.16
  it('may use the verbs when a timer of the ending resumes it', fakeAsync(async () => {
    const start = Date.now();
    await sleep(10);
    tick(5);
    expect(Date.now() - start).toBe(15);
  }));

  // @fails /timeout|timed out/i
  // @differs "A compiled-down body that zone.js never finishes" passes
  // @zone 0.15 0.16
  it('may wait for a timer that the ending did not reach', fakeAsync(async () => {
    await sleep(10);
    await sleep(10_000);
    expect(true).toBe(true);
  }), 300);
});
