// The life of a spec where zone.js has no runner patch, for any runner.
const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');

const HOUR = 3_600_000;
const noop = () => {};
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

/** 9 specs that pass, and 2 that are wrong. */
module.exports = ({ describe, it, timed, beforeEach, afterEach }, lib, ng) => {
  describe('what a hook makes after a native await', () => {
    let ngZone, emitter, fired, interval;
    const fire = () => (fired = true);
    beforeEach(async () => {
      await null;
      fired = false;
      ngZone = new ng.NgZone({});
      emitter = new EventEmitter().on('go', (ms) => setTimeout(fire, ms));
      interval = setInterval(noop, HOUR);
    });
    afterEach(() => {
      clearInterval(interval);
      assert.ok(fired);
    });

    for (const [name, start] of Object.entries({
      'a listener': () => emitter.emit('go', HOUR),
      'an NgZone': () => ngZone.run(() => setTimeout(fire, HOUR)),
      runOutsideAngular: () => ngZone.runOutsideAngular(() => setTimeout(fire, HOUR)),
    })) {
      it(
        `is reached by fakeAsync: ${name}`,
        ng.fakeAsync(() => (start(), ng.tick(HOUR))),
      );
    }

    it(
      'is waited for by waitForAsync, apart from its timers',
      ng.waitForAsync(() => void emitter.emit('go', 10)),
    );
  });

  describe("a hook's timeout that sets another", () => {
    let answer, seen;
    beforeEach(() => void (answer = sleep(20).then(() => sleep(20, 'answer'))));
    afterEach(() => assert.equal(seen, 'answer'));

    it(
      'is waited for by waitForAsync',
      ng.waitForAsync(() => void answer.then((value) => (seen = value))),
    );
  });

  describe('a hook that ends inside NgZone', () => {
    beforeEach(() => new ng.NgZone({}).run(() => sleep(1)));

    it('leaves the spec outside', () => assert.equal(ng.NgZone.isInAngularZone(), false));
  });

  describe('a fakeAsync body whose promise is dropped', () => {
    const wrong = () => sleep(HOUR).then(() => assert.fail('wrong on purpose'));

    it('fails its spec', () => void lib.fakeAsync(wrong)());

    it('harms no other', () => assert.equal(lib.fakeAsync(() => lib.flush())(), 0));
  });

  describe('a fakeAsync body that times out', () => {
    const never = () => lib.realAsync(() => new Promise((end) => setTimeout(end, 1000)));

    timed('fails', lib.fakeAsync(never), 100);

    it('leaves no dead clock for a plain spec', () => Promise.resolve().then(() => sleep(5)));
  });

  it('lists the listeners that zone.js did not add', () => {
    const [first, second] = [() => {}, () => {}];
    process.on('uncaughtException', first);
    const listed = process.listeners('uncaughtException');
    process.off('uncaughtException', first);
    assert.equal(listed.at(-1), first);
    const emitter = new EventEmitter().once('a', first).prependListener('a', second);
    assert.deepEqual([...emitter.listeners('a')], [second, first]);
  });
};
