// SEEDS=1-50 runs many more. RUNNER and ORDER select as they do for the cases.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../integration/support/project.js';
import { executeAll } from './harness/execute.js';
import { fileOf, generateSuites } from './harness/generate.js';
import { ORDERS, RUNNERS } from './harness/matrix.js';

const SUITES_PER_SEED = 40;
const AN_HOUR = 3_600_000;
/** Real timers make a verdict depend on the machine's load. Only a lasting difference counts. */
const TRIES = 3;

const { SEEDS = '1-2', RUNNER = '', ORDER = '' } = process.env;
const [firstSeed, lastSeed = firstSeed] = SEEDS.split('-').map(Number);
const seeds = Array.from({ length: lastSeed - firstSeed + 1 }, (_, index) => firstSeed + index);
const orders = ORDERS.filter((order) => order === 'stock' || order.match(ORDER));
const loading = { flags: [], preludes: [], plugins: [], jest: {}, ownZone: true };

/** Nothing, where the runner timed out or was lost: then zone.js has no verdict to give. */
function verdictOf(result) {
  if (!result || result.lost || /timeout -|timeout of|timed out/i.test(result.failures)) return;
  return result.failures.length > 0 ? 'fails' : 'passes';
}

/** The verdicts of each suite, by order. */
async function run(runner, files, names) {
  const cases = names.map((name) => ({ name, file: files[name.split(' ')[2]] }));
  const runs = orders.map((order) => ({ group: { loading }, runner, zone: '0.16', order, cases }));
  const outcomes = await executeAll(runs);
  const verdictsOf = (name) =>
    Object.fromEntries(
      outcomes.map(({ run, results }) => [run.order, verdictOf(results.get(name))]),
    );
  return new Map(names.map((name) => [name, verdictsOf(name)]));
}

const differs = (verdicts) => verdicts.stock && new Set(Object.values(verdicts)).size > 1;

describe("Generated specs get zone.js's verdict in every order,", () => {
  const runners = RUNNERS.filter(
    ({ name, variant, orders }) => !variant && !orders && name.match(RUNNER),
  );

  for (const runner of runners) {
    it(
      `under ${runner.name}`,
      async () => {
        const folder = newFolder('generated');
        const sources = new Map();
        const files = {};
        for (const kind of ['native', 'compiled']) {
          const dialect = { isCompiled: kind === 'compiled', hasDone: runner.script !== 'vitest' };
          const suites = new Map(
            seeds.flatMap((seed) => [...generateSuites(seed, SUITES_PER_SEED, dialect)]),
          );
          writeFileSync((files[kind] = join(folder, `${kind}.spec.js`)), fileOf(suites));
          suites.forEach((source, name) => sources.set(name, source));
        }

        let verdicts = await run(runner, files, [...sources.keys()]);
        for (const verdict of ['passes', 'fails']) {
          const alike = [...verdicts.values()].filter(({ stock }) => stock === verdict);
          expect(alike.length)
            .withContext(verdict)
            .toBeGreaterThan(sources.size / 5);
        }
        const suspects = () => [...verdicts.keys()].filter((name) => differs(verdicts.get(name)));
        for (let tries = 1; tries < TRIES && suspects().length > 0; tries++) {
          verdicts = await run(runner, files, suspects());
        }
        for (const name of suspects())
          fail(`${JSON.stringify(verdicts.get(name))}\n${sources.get(name)}`);
      },
      AN_HOUR,
    );
  }
});
