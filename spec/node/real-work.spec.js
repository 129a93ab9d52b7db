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

  it('still refuses a callback of the file system in a synchronous body', () => {
    expect(fakeAsync(() => fs.stat(FILE, noop))).toThrowError(/^Unknown macroTask .* fs\.stat$/);
  });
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
