import { exec, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { fakeAsync } from 'zone-fake-async';
import { causesOf, failureOf, sleep } from '../support/helpers.js';
import { CLIENTS, withLimit } from '../support/servers.js';

const HOUR = 3_600_000;
const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 100_000 });

describe('a child process', () => {
  it(
    'ends before its option timeout, and then the clock jumps',
    patient(async () => {
      for (let run = 0; run < Number(process.env.RUNS ?? 3); run++)
        expect((await promisify(exec)('echo done', { timeout: 20_000 })).stdout).toBe('done\n');
      expect((await withLimit(promisify(exec)('echo done'))).stdout).toBe('done\n');
      await sleep(HOUR);
    }),
  );

  it(
    'is killed by a timeout that is shorter than it takes',
    patient(async () => {
      const error = await failureOf(() => promisify(execFile)('sleep', ['30'], { timeout: 20 }));
      expect(error.killed).toBeTrue();
    }),
  );

  it(
    "is no work if it could not start, or is unref'd",
    patient(async () => {
      const [error] = await withLimit(once(spawn('./no such program'), 'error'), 1);
      expect(error.code).toBe('ENOENT');
      const daemon = spawn('sleep', ['100'], { stdio: 'ignore' });
      daemon.unref();
      await sleep(HOUR);
      daemon.kill();
    }),
  );

  it('is named by a spec that fails after it was given up', async () => {
    let child;
    const spec = fakeAsync(
      async () => {
        child = spawn('sleep', ['100']);
        throw new Error(await withLimit(once(child, 'exit')));
      },
      { stuckTimeout: 20 },
    );
    const report = causesOf(await failureOf(spec)).join('\n');
    child.kill();
    expect(report).toMatch(/The child process sleep.*other-threads\.spec\.js/);
  });

  it('that serves HTTP is waited for', async () => {
    const program = `require('http')
      .createServer((_, response) => setTimeout(() => response.end('hello'), 10))
      .listen(0, '127.0.0.1', function () { console.log(String(this.address().port)); })`;
    const child = spawn(process.execPath, ['-e', program]);
    try {
      const url = `http://127.0.0.1:${Number(await once(child.stdout, 'data'))}`;
      for (const get of Object.values(CLIENTS))
        expect(await patient(() => withLimit(get(url)))()).toBe('hello');
    } finally {
      child.kill();
    }
  });
});

describe('a worker', () => {
  let worker;
  afterEach(() => worker.terminate());

  const start = () =>
    (worker = new Worker(
      `const { parentPort } = require('worker_threads');
      parentPort.on('message', (n) => setTimeout(() => parentPort.postMessage(2 * n), 5));
      parentPort.postMessage('ready');`,
      { eval: true, execArgv: [] },
    ));
  const answer = async () => withLimit(once(worker, 'message').then(([message]) => message));

  it(
    'is waited for as it starts, answers and ends, but not while it is idle',
    patient(async () => {
      start();
      expect(await answer()).toBe('ready');
      await sleep(HOUR);
      worker.postMessage(21);
      expect(await answer()).toBe(42);
      await sleep(HOUR);
      expect(await withLimit(worker.terminate())).toBe(1);
      worker.postMessage(1);
      await sleep(HOUR);
    }),
  );

  it('from a hook is waited for, for each of its answers', async () => {
    await once(start(), 'message');
    const spec = patient(() => {
      const answers = [];
      worker.postMessage(1);
      worker.postMessage(2);
      return withLimit(
        new Promise((resolve) =>
          worker.on('message', (n) => answers.push(n) === 2 && resolve(answers)),
        ),
      );
    });
    expect(await spec()).toEqual([2, 4]);
  });
});
