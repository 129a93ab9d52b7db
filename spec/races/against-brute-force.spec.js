import fc from 'fast-check';
import {
  fakeAsync,
  flush,
  flushAsync,
  jump,
  pendingTasks,
  tick,
  tickAsync,
  tickToNext,
} from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';
import { sleep } from '../support/helpers.js';
import { rounds } from '../support/rounds.js';

const { RACES_SEED = 20, RACES_PROGRAMS = rounds(40) } = globalThis.process?.env ?? {};
const MAX_LATENCIES = 3;
/** All other delays are whole, so this grid has room for every latency between two of them. */
const GRID_MS = 1 / (MAX_LATENCIES + 1);

const upTo = (max) => fc.integer({ min: 0, max });
const oneOf = (...kinds) => fc.constantFrom(...kinds);

/** Something to start. `then` is what its callback starts in turn. */
const work = (depth) =>
  fc.record({
    kind: oneOf('latency', 'latency', 'latency', 'timeout', 'timeout', 'interval', 'clear'),
    ms: upTo(3),
    then: depth === 0 ? fc.constant([]) : fc.array(work(depth - 1), { maxLength: 2 }),
  });

const everyStep = (steps) => steps.flatMap((step) => [step, ...everyStep(step.then ?? [])]);
const latenciesOf = (program) => everyStep(program).filter(({ kind }) => kind === 'latency');

function programs(depth, verbs, lastVerb) {
  const verb = fc.record({ kind: oneOf(...verbs), ms: upTo(3) });
  const step = fc.oneof({ arbitrary: work(depth), weight: 3 }, verb);
  return fc
    .array(step, { minLength: 2, maxLength: 6 })
    .filter((steps) => latenciesOf(steps).length > 1 && latenciesOf(steps).length <= MAX_LATENCIES)
    .map((steps) => structuredClone(lastVerb ? [...steps, { kind: lastVerb }] : steps));
}

const VERBS = {
  tick: (ms) => tick(ms),
  tickQueued: (ms) => tick(ms, true),
  next: () => pendingTasks().length > 0 && tickToNext(),
  jump: (ms) => jump(ms),
  flush: () => flush(100),
  tickAsync: (ms) => tickAsync(ms),
  flushAsync: () => flushAsync(100),
  sleep: (ms) => sleep(ms),
};

/** A spec that adds the order of its events to `orders`. `wait` stands for each latency. */
function specOf(program, isAsync, wait, orders) {
  const names = everyStep(program);
  let order;
  let timeouts;
  const finish = (step) => {
    order.push(names.indexOf(step));
    step.then?.forEach(start);
  };
  function start(step) {
    if (step.kind === 'latency') {
      if (isAsync) (async () => finish(step, await wait(step)))();
      else wait(step).then(() => finish(step));
    } else if (step.kind === 'timeout') {
      timeouts.push(setTimeout(finish, step.ms, step));
    } else if (step.kind === 'clear') {
      clearTimeout(timeouts.pop());
    } else {
      let runs = 0;
      const id = setInterval(() => {
        if (++runs === 1) return order.push(`first of ${names.indexOf(step)}`);
        clearInterval(id);
        finish(step);
      }, step.ms);
    }
  }
  function* steps() {
    orders.push((order = []));
    timeouts = [];
    for (const step of program) {
      if (step.kind in VERBS) finish(step, yield VERBS[step.kind](step.ms));
      else start(step);
    }
  }
  return fakeAsync(
    isAsync
      ? async () => {
          for (const verb of steps()) await verb;
        }
      : () => void [...steps()],
  );
}

async function explored(program, isAsync) {
  const orders = [];
  const spec = specOf(program, isAsync, ({ ms }) => latency(ms), orders);
  await explore(spec, { maxRuns: Infinity })();
  return orders.map(String);
}

/** Knows nothing of `latency`: it tries plain timeouts, with every delay on the grid. */
async function byBruteForce(program, isAsync) {
  const orders = [];
  const delays = new Map();
  const spec = specOf(program, isAsync, (step) => sleep(delays.get(step)), orders);
  async function vary([step, ...rest]) {
    if (!step) return spec();
    for (let ms = 0; ms <= step.ms; ms += GRID_MS) {
      delays.set(step, ms);
      await vary(rest);
    }
  }
  await vary(latenciesOf(program));
  return new Set(orders.map(String));
}

/** Then how far the ending gets depends on a timer that never runs. The docs list this limit. */
const mayClearInEnding = (program) =>
  program.at(-1).kind !== 'flush' &&
  everyStep(program.flatMap(({ then = [] }) => then)).some(({ kind }) => kind === 'clear');

async function compare(arbitrary, { isAsync = false } = {}) {
  let ordersSeen = 0;
  const numRuns = Math.ceil(RACES_PROGRAMS / (isAsync ? 4 : 1));
  const property = fc.asyncProperty(arbitrary, async (program) => {
    const found = await explored(program, isAsync);
    const possible = await byBruteForce(program, isAsync);
    const faults = {
      impossible: found.filter((order) => !possible.has(order)),
      repeated: found.filter((order, index) => found.indexOf(order) !== index),
      missed: mayClearInEnding(program) ? [] : [...possible].filter((it) => !found.includes(it)),
    };
    if (Object.values(faults).flat().length > 0) throw new Error(JSON.stringify(faults));
    ordersSeen += found.length;
  });
  await fc.assert(property, { seed: Number(RACES_SEED), numRuns });
  // Programs with one order each would prove nothing.
  expect(ordersSeen).toBeGreaterThan(2 * numRuns);
}

describe('explore, against a brute-force search over delays,', () => {
  const SYNC = ['tick', 'flush', 'next', 'jump'];
  const ASYNC = ['tickAsync', 'flushAsync', 'sleep'];

  it('finds the same orders, each once, where answers start nothing', () =>
    compare(programs(0, SYNC)));

  it('finds the same orders, each once, where answers start timers and latencies', () =>
    compare(programs(2, SYNC, 'flush')));

  it('finds the same orders, each once, in async bodies', () =>
    compare(programs(2, ASYNC), { isAsync: true }));

  it('finds the same orders, each once, where the ending cuts chains short', () =>
    compare(programs(2, SYNC)));

  it('finds the same orders, each once, where a tick leaves new timers for later', () =>
    compare(programs(2, ['tick', 'tickQueued'], 'flush')));
});
