import fc from 'fast-check';
import * as ours from 'zone-fake-async';
import { realSleep } from '../support/helpers.js';
import { rounds } from '../support/rounds.js';
import { stockEngine } from '../support/stock.js';
import {
  hookedZones,
  inChild,
  inEarlyZone,
  programs,
  rejecting,
  zones,
} from './random-programs.js';
import { trace } from './trace.js';

/** zone.js turns its clock back to run an overdue timer. From there on only the order must agree. */
function comparable(actual, reference) {
  const backwards = reference.findIndex((entry, index) => entry.at < reference[index - 1]?.at);
  const cut = (log) =>
    log.map((entry, index) =>
      backwards < 0 || index < backwards ? entry : { ...entry, at: 0, returned: 0 },
    );
  // How far a later tick reaches depends on the time it starts from.
  const verbAfter = reference.findIndex(
    (entry, index) => index >= backwards && ('verb' in entry || 'failed' in entry),
  );
  const end = backwards < 0 || verbAfter < 0 ? Infinity : verbAfter + 1;
  // Microtasks that a failed spec left behind run here, and never on zone.js.
  const failed = reference.at(-1)?.failed !== undefined && end >= reference.length;
  const ours = failed ? [...actual.slice(0, reference.length - 1), actual.at(-1)] : actual;
  return [ours, reference].map((log) => JSON.stringify(cut(log).slice(0, end)));
}

/**
 * Outside a task, zone.js gives up on a rejection at once, and here the microtasks get their chance
 * to handle it. So the logs agree up to the first failure, which must come on both sides.
 */
function upToFirstFailure(actual, reference) {
  const isFailure = (entry) => 'threw' in entry || 'failed' in entry;
  const end = reference.findIndex(isFailure);
  if (end < 0) return [actual, reference];
  const summary = (log) => {
    const failure = log.slice(end).find((entry) => !('ran' in entry || 'of' in entry));
    return [...log.slice(0, end), { fails: failure && isFailure(failure) }];
  };
  return [actual, reference].map(summary);
}

/** Our engine goes by the runner: under Jasmine it acts as zone.js does inside a task. */
function traceOurs(suite) {
  const { jasmine } = globalThis;
  if (!suite.inTask) globalThis.jasmine = undefined;
  try {
    return trace(ours, suite);
  } finally {
    globalThis.jasmine = jasmine;
  }
}

/** `kinds` are the log entries that the programs are meant to cause, so each must be common. */
async function expectAgreement(suites, count, kinds) {
  const numRuns = rounds(count);
  // What follows a native await is in none of zone.js's tasks.
  await realSleep(0);
  expect(Zone.currentTask).toBeNull();
  const seen = Object.fromEntries(kinds.map((kind) => [kind, 0]));
  const agree = fc.property(suites, (suite) => {
    const references = trace(stockEngine, suite);
    for (const kind of kinds) seen[kind] += references.flat().filter((each) => kind in each).length;
    traceOurs(suite).forEach((log, index) => {
      const logs = [log, references[index]];
      const [actual, expected] = comparable(...(suite.inTask ? logs : upToFirstFailure(...logs)));
      if (actual !== expected) {
        throw new Error(`In spec ${index}:\nours    ${actual}\nzone.js ${expected}`);
      }
    });
  });
  fc.assert(agree, { seed: 20, numRuns, includeErrorInReport: true });
  for (const kind of kinds)
    expect(seen[kind])
      .withContext(kind)
      .toBeGreaterThan(numRuns / 10);
}

for (const inTask of [true, false]) {
  const suites = (fields) => fc.record({ ...fields, inTask: fc.constant(inTask) });
  const one = (options) => fc.tuple(programs(options));
  const early = fc.array(zones(), { minLength: 1, maxLength: 3 });

  describe(`random programs, ${inTask ? 'inside' : 'outside'} a task, agree with zone.js`, () => {
    it('on order, times, return values and errors', () =>
      expectAgreement(suites({ specs: one() }), 2000, ['ran', 'threw', 'failed']));

    it('on what the hooks of child zones see', () => {
      const specs = one({ inZone: inChild(hookedZones), maxSteps: 15 });
      return expectAgreement(suites({ specs }), 500, ['hook', 'heard', 'threw', 'failed']);
    });

    it('in zones that were forked before the spec', () => {
      const specs = one({ inZone: inEarlyZone, maxSteps: 15 });
      return expectAgreement(suites({ early, specs }), 500, ['hook', 'heard', 'threw', 'failed']);
    });

    it('on rejections in zones that would handle them', () => {
      const listeners = zones({ hooks: [], errors: ['handles', 'passes on'] });
      const specs = one({ inZone: inChild(listeners), failing: rejecting, maxSteps: 15 });
      const kinds = ['threw', 'failed', ...(inTask ? [] : ['heard'])];
      return expectAgreement(suites({ specs }), 500, kinds);
    });

    it('over several specs in a row', () => {
      const inZone = (body) => fc.oneof(inEarlyZone(body), inChild(hookedZones)(body));
      const specs = fc.array(programs({ inZone, maxSteps: 8 }), { minLength: 2, maxLength: 4 });
      return expectAgreement(suites({ early, specs }), 300, ['hook', 'heard', 'threw', 'failed']);
    });
  });
}
