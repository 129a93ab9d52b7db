// Seeded spec files: hooks and a spec of every kind, with timers, rejections and forked zones.
import { resolve } from 'node:path';
import fc from 'fast-check';

/** Long beside a spec that does not wait for it. */
const REAL_MS = 60;

const effect = fc.constantFrom('mark', 'mark', 'raise');
const place = fc.constantFrom('here', 'here', 'forked');
const step = fc.oneof(
  fc.record({ does: fc.constantFrom('timeout', 'chain', 'microtask'), effect, place }),
  fc.record({ does: fc.constantFrom('timeout', 'microtask'), effect, place }),
  fc.record({ does: fc.constantFrom('drop', 'catch'), place }),
  fc.record({ does: fc.constant('fork'), handles: fc.boolean() }),
  fc.record({ does: fc.constantFrom('await', 'sleep', 'tick', 'flush', 'poll') }),
  fc.record({ does: fc.constantFrom('some marks', 'no marks') }),
);
const kind = fc.constantFrom('plain', 'async', 'done', 'waitForAsync', 'fakeAsync', 'fakeAsync');
const call = fc.record({ kind, place, steps: fc.array(step, { maxLength: 4 }) });
const program = fc.record({
  before: fc.array(call, { maxLength: 2 }),
  spec: call,
  after: fc.array(call, { maxLength: 1 }),
});

function sourceOf({ does, effect, place, handles }, { onClock, mayAwait }) {
  const at = (code) => (place === 'forked' ? `s.run(() => { ${code} });` : code);
  const ms = onClock ? 100 : REAL_MS;
  return {
    timeout: at(`s.keep(setTimeout(s.${effect}, ${ms}));`),
    chain: at(`s.keep(setTimeout(() => s.keep(setTimeout(s.${effect}, ${ms})), ${ms}));`),
    microtask: at(`Promise.resolve().then(s.${effect});`),
    drop: at(`Promise.reject(new Error('dropped'));`),
    catch: at(`Promise.reject(new Error('caught')).catch(s.mark);`),
    fork: `s.zone = forkListener({ handles: ${handles} }).zone;`,
    await: mayAwait && 'await Promise.resolve();',
    sleep: mayAwait && `await sleep(${onClock ? 50 : 1});`,
    tick: onClock && !mayAwait && 'tick(100);',
    flush: onClock && !mayAwait && 'flush();',
    poll: onClock && 's.keep(setInterval(s.mark, 70));',
    'some marks': "if (s.marks === 0) raise('no marks');",
    'no marks': "if (s.marks > 0) raise('some marks');",
  }[does];
}

/**
 * The documented differences are kept out. A native `await` is not used on the clock, and no zone is
 * forked after one. One function alone leaves real timers, and none does after a leaked interval,
 * as zone.js may not wait at all beside an earlier timer.
 */
function functionOf({ kind, place, steps }, { isCompiled, hasDone }, used) {
  const onClock = kind === 'fakeAsync';
  const isWait = ({ does }) => does === 'await' || does === 'sleep';
  const waits = steps.some(isWait);
  const mayAwait = kind === 'async' || (waits && kind !== 'done' && (isCompiled || !onClock));
  const isTimer = ({ does }) => ['timeout', 'chain', 'sleep'].includes(does);
  const isLost = (index) => mayAwait && !isCompiled && steps.slice(0, index).some(isWait);
  const allowed = steps
    .filter(({ does }, index) => does !== 'fork' || !isLost(index))
    .filter((each) => onClock || !isTimer(each) || !used.realTimers);
  used.realTimers ||= allowed.some(onClock ? ({ does }) => does === 'poll' : isTimer);
  const lines = allowed.map((each) => sourceOf(each, { onClock, mayAwait })).filter(Boolean);
  const body = lines.join(' ');
  if (kind === 'done' && hasDone) {
    const later = 'queueMicrotask(() => done());';
    return `(done) => { ${body} ${place === 'forked' ? `s.run(() => { ${later} });` : later} }`;
  }
  const plain = `${mayAwait ? 'async ' : ''}() => { ${body} }`;
  return onClock || kind === 'waitForAsync' ? `${kind}(${plain})` : plain;
}

/** The source of each of `count` suites, by the name of its one spec. */
export function generateSuites(seed, count, dialect) {
  const suites = fc.sample(program, { seed, numRuns: count }).map((each, index) => {
    const title = `${dialect.isCompiled ? 'compiled' : 'native'} ${seed}.${index}`;
    const used = {};
    const lines = [
      ...each.before.map((hook) => `beforeEach(${functionOf(hook, dialect, used)});`),
      `it('${title}', ${functionOf(each.spec, dialect, used)}, 3000);`,
      ...each.after.map((hook) => `afterEach(${functionOf(hook, dialect, used)});`),
    ];
    const source = `describe('A', () => { const s = scene(); describe('program', () => {\n${lines.join('\n')}\n}); });`;
    return [`A program ${title}`, source];
  });
  return new Map(suites);
}

export function fileOf(suites) {
  const support = (name) => JSON.stringify(resolve(`spec/conformance/cases/support/${name}.js`));
  return [
    "import { fakeAsync, flush, tick, waitForAsync } from '@angular/core/testing';",
    `import { forkListener, raise, sleep } from ${support('helpers')};`,
    `import { scene } from ${support('scene')};`,
    // The first clock and the first stack can take longer than REAL_MS: Jest parses source maps then.
    'beforeAll(fakeAsync(() => void new Error().stack));',
    ...suites.values(),
  ].join('\n');
}
