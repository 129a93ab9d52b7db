import { AsyncLocalStorage } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import crypto from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import timers from 'node:timers';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { fakeAsync, tick } from 'zone-fake-async';
import { failureOf, noop, sleep } from '../support/helpers.js';
import { expectEachToWin } from '../support/racing.js';

const fromZero = fakeAsync.wrap({ now: 0 });
const FILE = 'package.json';

const hashFrom = (schedule) =>
  new Promise((resolve) => schedule(() => crypto.scrypt('secret', 'salt', 16, { N: 16 }, resolve)));

describe("Node's short real work ends before the clock moves:", () => {
  expectEachToWin({
    'fs.promises': () => fs.promises.readFile(FILE),
    'fs, with a callback': () => new Promise((resolve) => fs.readFile(FILE, resolve)),
    'a Blob of a file': async () => (await fs.openAsBlob(FILE)).text(),
    'a read stream through gzip': () =>
      pipeline(
        fs.createReadStream(FILE, { highWaterMark: 1024 }),
        zlib.createGzip(),
        new Writable({ write: (_chunk, _encoding, done) => done() }),
      ),
    'zlib, there and back': async () => promisify(zlib.gunzip)(await promisify(zlib.gzip)('text')),
    brotli: () => promisify(zlib.brotliCompress)('text'),
    pbkdf2: () => promisify(crypto.pbkdf2)('secret', 'salt', 100, 16, 'sha256'),
    scrypt: () => promisify(crypto.scrypt)('secret', 'salt', 16, { N: 16 }),
    randomBytes: () => promisify(crypto.randomBytes)(16),
    generateKeyPair: () => promisify(crypto.generateKeyPair)('ed25519'),
    'crypto that process.nextTick starts': () => hashFrom(process.nextTick),
    'crypto that a timer of node:timers starts': () => hashFrom(timers.setImmediate),
  });
});

describe('in Node, the clock', () => {
  let folder;
  beforeEach(() => (folder = fs.mkdtempSync(join(tmpdir(), 'real-work-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it('is not held by synchronous work, a server or a watcher', fakeAsync(
    async () => {
      crypto.randomBytes(16);
      zlib.gzipSync(fs.readFileSync(FILE));
      const server = createServer();
      const watcher = fs.watch(folder, noop);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      expect(await sleep(5, 'moved')).toBe('moved');
      server.close();
      watcher.close();
    },
    { stuckTimeout: 100_000 },
  ));

  it('is held by a call that never ends, which the report names', async () => {
    const pipe = join(folder, 'pipe');
    execFileSync('mkfifo', [pipe]);
    let opening;
    const spec = fakeAsync(() => Promise.race([(opening = fs.promises.open(pipe)), sleep(5)]), {
      stuckTimeout: 30,
    });
    const { message, cause } = await failureOf(spec);
    fs.closeSync(fs.openSync(pipe, 'w'));
    await (await opening).close();
    expect(message).toMatch(/stuck at 0 ms .* A file system call\.$/);
    expect(cause.message).toMatch(/started by .*real-work\.spec\.js/);
  });

  it('is not held by a call that throws, and so never begins', fakeAsync(
    async () => {
      for (const call of [() => fs.fstat('x', noop), () => fs.stat(1, noop), () => fs.close('x')])
        expect(call).toThrowError(TypeError);
      await expectAsync(fs.promises.stat(1)).toBeRejectedWithError(TypeError);
      expect(await sleep(5, 'moved')).toBe('moved');
    },
    { stuckTimeout: 100_000 },
  ));

  it(
    'runs an immediate after the work that is under way, and is not held back by what follows',
    fromZero(
      async () => {
        const order = [];
        const step = (name) => fs.promises.stat(FILE).then(() => order.push(name));
        const first = step('first');
        setImmediate(() => order.push('immediate'));
        await first;
        // A real call may end within the turn of the event loop in which it began.
        for (let run = 0; run < 50; run++) await step('later');
        expect(order[0]).toBe('first');
        expect(order.slice(0, -1)).toContain('immediate');
      },
      { stuckTimeout: 100_000 },
    ),
  );

  it('still refuses a callback of the file system in a synchronous body', () => {
    expect(fakeAsync(() => fs.stat(FILE, noop))).toThrowError(/^Unknown macroTask .* fs\.stat$/);
  });
});

describe('a real timer that is set past zone.js', () => {
  const real = (name) => globalThis[Zone.__symbol__(name)];
  const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 100_000 });
  const HOUR = 3_600_000;

  it(
    'holds the clock still, if it is an immediate',
    patient(async () => {
      const steps = async () => {
        for (let step = 0; step < 50; step++) await new Promise(real('setImmediate'));
      };
      await Promise.race([steps(), sleep(1)]);
      expect(Date.now()).toBe(0);
    }),
  );

  it(
    'fires in order with virtual timers',
    patient(async () => {
      const order = [];
      setTimeout(() => order.push('before'), 10);
      real('setTimeout')(() => order.push('real'), 60);
      await sleep(HOUR);
      expect(order).toEqual(['before', 'real']);
    }),
  );

  it(
    'is waited for again when it is refreshed or repeats',
    patient(async () => {
      const counts = { timeout: 0, interval: 0 };
      const timeout = real('setTimeout')(() => ++counts.timeout < 3 && timeout.refresh(), 5);
      await sleep(HOUR);
      const interval = real('setInterval')(() => ++counts.interval < 3 || interval.close(), 5);
      await sleep(HOUR);
      expect(counts).toEqual({ timeout: 3, interval: 3 });
    }),
  );

  it(
    "is no work once it is cleared or unref'd",
    patient(async () => {
      real('clearTimeout')(real('setTimeout')(noop, 90_000));
      real('clearImmediate')(real('setImmediate')(noop));
      const unreffed = real('setTimeout')(noop, 90_000).unref();
      expect(await sleep(HOUR, 'moved')).toBe('moved');
      unreffed.close();
    }),
  );
});

describe('the store of an AsyncLocalStorage', () => {
  const storage = new AsyncLocalStorage();
  const readIn = (schedule) =>
    storage.run(
      'request',
      () => new Promise((resolve) => schedule(() => resolve(storage.getStore()))),
    );

  it(
    'reaches the callbacks of an async body',
    fromZero(async () => {
      const schedulers = [(f) => setTimeout(f, 5), setImmediate, process.nextTick, queueMicrotask];
      for (const schedule of schedulers) expect(await readIn(schedule)).toBe('request');
      expect(Date.now()).toBe(5);
    }),
  );

  it(
    'is that of the code that set the timer, and not that of tick',
    fromZero(() => {
      let seen;
      storage.run('setter', () => setTimeout(() => (seen = storage.getStore())));
      storage.run('ticker', tick);
      expect(seen).toBe('setter');
    }),
  );
});

describe("Node's sources act as the real ones:", () => {
  it(
    'AbortSignal.timeout refuses 2 ** 32',
    fromZero(() => {
      expect(() => AbortSignal.timeout(2 ** 32)).toThrowError(RangeError);
    }),
  );

  it(
    'hrtime gives no negative nanoseconds for a later time',
    fromZero(() => {
      const [seconds, nanoseconds] = process.hrtime();
      tick(250);
      expect(process.hrtime([seconds + 1, nanoseconds])).toEqual([-1, 250_000_000]);
    }),
  );
});
