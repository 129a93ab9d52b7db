// Starts a runner once, and collects what it reports until it ends or falls silent.
import { spawn } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const START_UP_MS = 90_000;
const POLL_MS = 250;

const running = new Set();

/** Ends a runner together with its workers or its browser. */
function stop(child) {
  running.delete(child);
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

process.on('exit', () => running.forEach(stop));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Calls `onSilence` once the file has not grown for a while. Returns a function that stops it. */
function watch(file, patienceMs, onSilence) {
  let size = 0;
  let silentMs = 0;
  const timer = setInterval(() => {
    const now = statSync(file).size;
    silentMs = now === size ? silentMs + POLL_MS : 0;
    size = now;
    if (silentMs > (size ? patienceMs : START_UP_MS)) onSilence();
  }, POLL_MS);
  return () => clearInterval(timer);
}

/** `job` is what project/runners/job.cjs hands to the runner's script. */
export async function attempt(script, job, patienceMs) {
  const eventsFile = join(job.folder, 'events.jsonl');
  const jobFile = join(job.folder, 'job.json');
  writeFileSync(eventsFile, '');
  writeFileSync(jobFile, JSON.stringify({ ...job, eventsFile }));
  const child = spawn(process.execPath, [script], {
    cwd: job.folder,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    // A browser that is stopped leaves its profile behind.
    env: { ...process.env, CONFORMANCE_JOB: jobFile, TMPDIR: job.temporary },
  });
  running.add(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => (output = (output + data).slice(-20_000)));
  }
  let hung = false;
  const stopWatching = watch(eventsFile, patienceMs, () => {
    hung = true;
    stop(child);
  });
  child.on('exit', () => stop(child));
  const status = await new Promise((resolve) => child.on('close', resolve));
  stopWatching();
  const events = readFileSync(eventsFile, 'utf8').split('\n').slice(0, -1).map(JSON.parse);
  return { events, hung, status, output: stripVTControlCharacters(output) };
}
