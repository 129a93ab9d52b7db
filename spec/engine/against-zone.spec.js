import fc from 'fast-check';
import * as ours from 'zone-fake-async';
import { stock } from '../support/stock.js';

const delay = fc.constantFrom(0, 0, 1, 2.5, 5, 5, 10, 16, 40);
const period = fc.constantFrom(2.5, 5, 10, 40);
const op = (name, fields = {}) => fc.record({ op: fc.constant(name), ...fields });

const { action } = fc.letrec((tie) => ({
  body: fc.array(tie('action'), { maxLength: 3 }),
  action: fc.oneof(
    { maxDepth: 3 },
    op('clear', { pick: fc.nat(20) }),
    { weight: 4, arbitrary: op('timeout', { delay, body: tie('body') }) },
    { weight: 2, arbitrary: op('promise', { body: tie('body') }) },
    op('microtask', { body: tie('body') }),
    op('frame', { body: tie('body') }),
    op('interval', {
      delay: period,
      body: fc.array(op('clear', { pick: fc.nat(20) }), { maxLength: 1 }),
    }),
    op('discard'),
  ),
}));

const failing = fc.oneof(
  op('timeout', { delay, body: fc.tuple(op('throw')) }),
  op('interval', { delay: period, body: fc.tuple(op('throw')) }),
  op('promise', { body: fc.tuple(op('throw')) }),
  op('microtask', { body: fc.tuple(op('throw')) }),
);

const verb = fc.oneof(
  { weight: 3, arbitrary: op('tick', { ms: fc.constantFrom(0, 1, 5, 12.5, 50) }) },
  op('tick', { ms: delay, options: fc.constant({ processNewMacroTasksSynchronously: false }) }),
  op('flush', { turns: fc.constantFrom(undefined, 3, 200) }),
  op('flushMicrotasks'),
);

const programs = fc.record({
  flush: fc.boolean(),
  steps: fc.array(
    fc.oneof({ weight: 8, arbitrary: action }, { weight: 5, arbitrary: verb }, failing),
    { maxLength: 25, size: 'max' },
  ),
});

function trace(api, { steps, flush }) {
  const log = [];
  const clearers = [];
  let labels = 0;
  let now;
  const messageOf = (error) => (error.rejection ?? error).message;

  function perform(step) {
    const label = labels++;
    const callback = () => {
      log.push({ ran: label, at: now() });
      step.body.forEach(perform);
    };
    const set = (setter, clearer) => {
      const id = setter(callback, step.delay);
      clearers.push(() => clearer(id));
    };
    const attempt = (action) => {
      try {
        log.push({ returned: action(), at: now() });
      } catch (error) {
        log.push({ threw: messageOf(error), at: now() });
      }
    };
    ({
      timeout: () => set(setTimeout, clearTimeout),
      interval: () => set(setInterval, clearInterval),
      frame: () =>
        globalThis.requestAnimationFrame && set(requestAnimationFrame, cancelAnimationFrame),
      promise: () => Promise.resolve().then(callback),
      microtask: () => queueMicrotask(callback),
      clear: () => clearers[step.pick % clearers.length]?.(),
      discard: () => api.discardPeriodicTasks(),
      throw() {
        throw new Error(`error ${label}`);
      },
      tick: () => attempt(() => api.tick(step.ms, step.options)),
      flush: () => attempt(() => api.flush(step.turns)),
      flushMicrotasks: () => attempt(() => api.flushMicrotasks()),
    })[step.op]();
  }

  try {
    api.fakeAsync(
      () => {
        const spec = Zone.current.get('FakeAsyncTestZoneSpec');
        now = () => spec.getCurrentTickTime();
        steps.forEach(perform);
      },
      { flush },
    )();
  } catch (error) {
    log.push({ failed: messageOf(error) });
  }
  return log;
}

/** zone.js turns its clock back to run an overdue timer. From there on only the order must agree. */
function comparable(actual, reference) {
  const backwards = reference.findIndex((entry, index) => entry.at < reference[index - 1]?.at);
  const cut = (log) =>
    log.map((entry, index) =>
      backwards < 0 || index < backwards ? entry : { ...entry, at: 0, returned: 0 },
    );
  // How far a later tick reaches depends on the time it starts from.
  const verbAfter = reference.findIndex((entry, index) => index >= backwards && !('ran' in entry));
  const end = backwards < 0 || verbAfter < 0 ? Infinity : verbAfter + 1;
  // Microtasks that a failed spec left behind run here, and never on zone.js.
  const failed = reference.at(-1)?.failed !== undefined && end === Infinity;
  const ours = failed ? [...actual.slice(0, reference.length - 1), actual.at(-1)] : actual;
  return [ours, reference].map((log) => JSON.stringify(cut(log).slice(0, end)));
}

describe('random programs', () => {
  it('give the order, times, return values and errors that zone.js/testing gives', () => {
    const seen = { ran: 0, threw: 0, failed: 0 };
    const agree = fc.property(programs, (program) => {
      const reference = trace(stock, program);
      for (const key in seen) seen[key] += reference.filter((entry) => key in entry).length;
      const [actual, expected] = comparable(trace(ours, program), reference);
      if (actual !== expected) throw new Error(`ours    ${actual}\nzone.js ${expected}`);
    });
    fc.assert(agree, { seed: 20, numRuns: 2000, includeErrorInReport: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(200);
  });
});
