import { fakeAsync, jump, pendingTasks, tick } from 'zone-fake-async';
import { noop, throwing } from '../support/helpers.js';

const fromZero = fakeAsync.wrap({ now: 0 });

describe('jump', () => {
  let log;
  const note = (name) => () => log.push(`${name}@${Date.now()}`);
  beforeEach(() => (log = []));

  it(
    'fires each overdue timer once, in due order, at the new time',
    fromZero(() => {
      setTimeout(note('late'), 300);
      setInterval(note('interval'), 100);
      setTimeout(note('early'), 50);
      setTimeout(note('after'), 1001);
      jump(1000);
      expect(log).toEqual(['early@1000', 'interval@1000', 'late@1000']);
      expect(pendingTasks().map(({ dueIn }) => dueIn)).toEqual([1, 100]);
    }),
  );

  it(
    'runs the microtasks first, and counts new delays from the new time',
    fromZero(() => {
      Promise.resolve().then(note('promise'));
      setTimeout(() => setTimeout(note('child'), 10), 5);
      setInterval(note('restless'), 0);
      const started = performance.now();
      jump(500);
      expect(log).toEqual(['promise@0', 'restless@500']);
      expect(pendingTasks().map(({ dueIn }) => dueIn)).toEqual([0, 10]);
      expect(performance.now() - started).toBe(500);
      Zone.current.get('FakeAsyncTestZoneSpec').removeAllTimers();
    }),
  );

  it(
    'skips a timer that an earlier one clears',
    fromZero(() => {
      const second = setTimeout(note('second'), 20);
      setTimeout(() => clearTimeout(second), 10);
      jump(100);
      expect(log).toEqual([]);
    }),
  );

  it(
    "throws a callback's error, and leaves the rest overdue",
    fromZero(() => {
      setTimeout(throwing(new Error('boom')), 1);
      setTimeout(note('rest'), 2);
      expect(() => jump(100)).toThrowError('boom');
      tick();
      expect(log).toEqual(['rest@100']);
    }),
  );

  it(
    'refuses a time that is missing, negative or not finite',
    fromZero(() => {
      setTimeout(noop);
      for (const bad of [undefined, -1, NaN, Infinity, '5']) {
        expect(() => jump(bad)).toThrowError(TypeError, /The time of jump\(\) must be/);
      }
    }),
  );
});
