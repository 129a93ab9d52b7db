// A whole run of Jest or Vitest, loading included, on the packed package.
// Usage: npm run bench:suites [-- <pattern of runners> [<rounds>]]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { siteFor } from '../spec/conformance/harness/install.js';
import { mustRun, SUMMARIES } from '../spec/integration/support/project.js';
import { printMachine, printTable, takeTurns } from './tables.js';

const [pattern = '', rounds = 3] = process.argv.slice(2);
const SPECS_PER_FILE = 10;

const SETUP = 'zone-fake-async/setup';
const ANGULARS_HOOK = "const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];";

const RUNNERS = {
  Jest: {
    files: 50,
    extension: 'cjs',
    load: (name, names) => `${names ? `const ${names} = ` : ''}require('${name}');`,
    stock: ['zone.js', 'zone.js/testing'],
    config: `module.exports = {
      testEnvironment: 'jsdom',
      testRegex: 'test.cjs$',
      setupFilesAfterEnv: ['./setup.cjs'],
    };`,
    command: 'jest --runInBand --no-watchman --config config.cjs',
    summary: SUMMARIES.jest,
  },
  Vitest: {
    // It starts a process for each file, so more of them would only take longer.
    files: 10,
    extension: 'mjs',
    load: (name, names) => `import ${names ? `${names} from ` : ''}'${name}';`,
    stock: ['zone.js', 'zone.js/testing', 'zone.js/plugins/vitest-patch'],
    config: `export default {
      test: { environment: 'jsdom', globals: true, setupFiles: ['./setup.mjs'] },
    };`,
    command: 'vitest run --config config.mjs',
    summary: SUMMARIES.vitest,
  },
};

/** What the setup file loads, and whether the specs import our main entry. */
const CONTENDERS = {
  'zone.js': ({ stock }) => ({ modules: stock, imports: false }),
  'ours, beside': ({ stock }) => ({ modules: [...stock, SETUP], imports: true }),
  'ours, instead': () => ({ modules: ['zone.js', SETUP], imports: true }),
};

const smallSpec = (_, index) => `
it('runs spec ${index}', fakeAsync(() => {
  let ran = 0;
  const count = () => ran++;
  setTimeout(count, 10);
  setTimeout(count, 20);
  setTimeout(count, 30);
  Promise.resolve().then(count);
  tick(30);
  expect(ran).toBe(4);
}));`;

function writeProject(runner, contender) {
  const { files, extension, load, config } = RUNNERS[runner];
  const { modules, imports } = CONTENDERS[contender](RUNNERS[runner]);
  const folder = join(siteFor('0.16').folder, `${runner} ${contender}`.replace(/\W+/g, '-'));
  const write = (name, lines) => writeFileSync(`${folder}/${name}.${extension}`, lines.join('\n'));
  mkdirSync(folder);
  write('config', [config]);
  write(
    'setup',
    modules.map((name) => load(name)),
  );
  const head = imports ? load('zone-fake-async', '{ fakeAsync, tick }') : ANGULARS_HOOK;
  for (let file = 0; file < files; file++) {
    write(`${file}.test`, [head, ...Array.from({ length: SPECS_PER_FILE }, smallSpec)]);
  }
  return folder;
}

/** The shell's `times` ends with the user and system time of all the processes that it started. */
function cpuMsIn(output) {
  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return times.reduce((sum, [, minutes, seconds]) => sum + minutes * 60_000 + seconds * 1000, 0);
}

const projects = new Map();

function runSuite(runner, contender) {
  const { files, command, summary } = RUNNERS[runner];
  const key = `${runner} ${contender}`;
  if (!projects.has(key)) projects.set(key, writeProject(runner, contender));
  const output = mustRun(projects.get(key), `npx --no-install ${command} && times`);
  const passed = Number(new RegExp(summary.passed, 'm').exec(output)?.[1]);
  if (passed !== files * SPECS_PER_FILE) throw new Error(`${key} left specs out:\n${output}`);
  return { ms: cpuMsIn(output), callbacks: passed };
}

const [STOCK, ...OURS] = Object.keys(CONTENDERS);
const rows = [];
printMachine(rounds);
for (const runner of Object.keys(RUNNERS).filter((name) => new RegExp(pattern).test(name))) {
  // Jest's first round fills its cache. The median leaves that round out.
  const ms = await takeTurns(runner, [STOCK, ...OURS], rounds, runSuite);
  rows.push([
    `${runner}, ${RUNNERS[runner].files} files`,
    ...[STOCK, ...OURS].map((name) => ms[name].toFixed(0)),
    ...OURS.map((name) => (ms[name] / ms[STOCK]).toFixed(2)),
  ]);
}
printTable(['median CPU ms', STOCK, ...OURS, ...OURS.map((name) => `${name} / ${STOCK}`)], rows);
