// Carries out runs. After a hang or a crash the runner is started again for the cases that remain.
import { copyFileSync, mkdtempSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import PQueue from 'p-queue';
import { findChrome, CHROME_FLAGS } from '../../../scripts/chrome.js';
import { newFolder } from '../../integration/support/project.js';
import { attempt } from './attempt.js';
import { bundle } from './bundle.js';
import { siteFor } from './install.js';
import { writeLoaders } from './loader.js';

let chrome;

/** Asked once, as the answer may unpack a browser that another run is about to start. */
function chromePath() {
  return (chrome ??= findChrome());
}

const bundles = new Map();

/** The files of a run's cases, as one script. Runs with the same files share it. */
function casesScript({ zone, group, cases }) {
  const files = [...new Set(cases.map(({ file }) => resolve(file)))];
  const modules = group.loading.zoneless ? files : ['@angular/compiler', ...files];
  const source = modules.map((module) => `import ${JSON.stringify(module)};`).join('\n');
  const key = zone + source;
  if (!bundles.has(key)) {
    const { folder } = siteFor(zone);
    const file = join(folder, `cases-${bundles.size}.cjs`);
    bundles.set(
      key,
      bundle(source, folder, file).then(() => file),
    );
  }
  return bundles.get(key);
}

async function prepareJob(run) {
  const folder = mkdtempSync(join(siteFor(run.zone).folder, 'run-'));
  const cases = join(folder, 'cases.cjs');
  copyFileSync(await casesScript(run), cases);
  return {
    folder,
    cases,
    temporary: newFolder('run'),
    ...(await writeLoaders(run, folder)),
    runner: run.runner.name,
    environment: run.runner.traits.includes('jsdom') ? 'jsdom' : 'node',
    jest: run.group.loading.jest,
    chrome: run.runner.script === 'karma' && { path: await chromePath(), flags: CHROME_FLAGS },
  };
}

/** Adds the events of one attempt to a run's outcome. Returns whether the runner got to its end. */
function record({ results, strays }, { events, hung, status, output }) {
  for (const { type, name, failures } of events) {
    if (type === 'result') results.set(name, { failures });
  }
  for (const { name, failures } of events.filter(({ type }) => type === 'error')) {
    if (results.has(name)) results.get(name).failures.push(...failures);
    else strays.push(...failures);
  }
  if (events.at(-1)?.type === 'end' && !hung) return true;
  const lost = { how: hung ? 'hung' : `crashed with status ${status}`, output };
  const last = events.findLast(({ type }) => type === 'start')?.name;
  if (last && !results.has(last)) results.set(last, { lost, failures: [] });
  else strays.push(`The runner ${lost.how} after ${last ?? 'loading'}.\n${output.slice(-1500)}`);
  return false;
}

/** `results` maps a case's name to what the runner said. `strays` are errors outside any case. */
async function execute(run, patienceMs) {
  const job = await prepareJob(run);
  const script = join(siteFor(run.zone).runners, `${run.runner.script}.js`);
  const outcome = { run, results: new Map(), strays: [] };
  let names = run.cases.map(({ name }) => name);
  for (;;) {
    const ended = record(outcome, await attempt(script, { ...job, names }, patienceMs));
    const remaining = names.filter((name) => !outcome.results.has(name));
    if (ended || remaining.length === 0 || remaining.length === names.length) return outcome;
    names = remaining;
  }
}

/**
 * A runner that reports nothing for `patienceMs` has hung. That must exceed a spec's time limit,
 * and leave a busy machine ample room: one case runs a million callbacks without a pause.
 */
export function executeAll(runs, { patienceMs = 90_000, onProgress } = {}) {
  // One more than the cores, as a run spends part of its time waiting for real timers.
  const queue = new PQueue({ concurrency: Math.min(availableParallelism(), 8) + 1 });
  if (onProgress) queue.on('completed', onProgress);
  return queue.addAll(runs.map((run) => () => execute(run, patienceMs)));
}
