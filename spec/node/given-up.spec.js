// Each kind of Node's real work, left without an end, in a spec that then fails.
import { execFile, execFileSync } from 'node:child_process';
import crypto from 'node:crypto';
import dgram from 'node:dgram';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import zlib from 'node:zlib';
import { fakeAsync, tickAsync } from 'zone-fake-async';
import { causesOf, failureOf, noop, sleep } from '../support/helpers.js';
import { HOST, serversOfEachSpec } from '../support/servers.js';

const HOUR = 3_600_000;
const LINES = fs.readFileSync(new URL(import.meta.url), 'utf8').split('\n');

describe('the report of a spec that failed after work was given up names', () => {
  const listen = serversOfEachSpec();
  const cleanUps = [];
  afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

  /** Calls `method` of `resource` after the spec. */
  function until(method, resource) {
    resource.on?.('error', noop);
    cleanUps.push(() => resource[method]());
    return resource;
  }

  const mute = () => listen(net.createServer({ allowHalfOpen: true }, (it) => it.resume()));
  const udpSocket = () => until('close', dgram.createSocket('udp4').bind(0, HOST));
  const IDLE_WORKER = ['setInterval(() => {}, 1000)', { eval: true, execArgv: [] }];

  async function muteUdpPort() {
    const socket = udpSocket();
    await once(socket, 'listening');
    return socket.address().port;
  }

  async function connected() {
    const socket = until('destroy', net.connect((await mute()).port, HOST));
    await once(socket, 'connect');
    return socket;
  }

  /** Each row has the name in the report, what a hook would prepare, and the line that starts it. */
  const KINDS = {
    'http.get': [
      'The request GET /a to',
      mute,
      ({ url }) => http.get(`${url}/a`).on('error', noop),
    ],
    'https.get': [
      'The request GET / to',
      mute,
      ({ port }) => https.get({ host: HOST, port }).on('error', noop),
    ],
    fetch: ['The request GET /a to', mute, ({ url }) => fetch(`${url}/a`).catch(noop)],
    'a request for another protocol': [
      'A write to',
      mute,
      ({ url }) => http.get(url, { headers: { upgrade: 'other' } }).on('error', noop),
    ],
    'an HTTP/2 request': [
      'An HTTP/2 request to',
      () => listen(http2.createServer()),
      ({ url }) => until('destroy', http2.connect(url)).request().on('error', noop),
    ],
    'a connection': [
      'A connection to',
      mute,
      ({ port }) => until('destroy', net.connect(port, HOST)),
    ],
    'a write': ['A write to', connected, (socket) => socket.write('.')],
    'the end of a connection': ['The closing of a connection', connected, (socket) => socket.end()],
    'a datagram': [
      'A datagram to',
      muteUdpPort,
      (port) => udpSocket().on('message', noop).send('.', port, HOST),
    ],
    'a DNS query': [
      'A DNS query for example.test',
      async () => {
        const resolver = until('cancel', new dns.Resolver());
        resolver.setServers([`${HOST}:${await muteUdpPort()}`]);
        return resolver;
      },
      (resolver) => resolver.resolve4('example.test').catch(noop),
    ],
    'a child process': [
      'The child process sleep',
      noop,
      () => until('kill', execFile('sleep', ['100'])),
    ],
    'a worker that starts': [
      'A worker that has sent no',
      noop,
      () => until('terminate', new Worker(...IDLE_WORKER)),
    ],
    'a message to a worker': [
      'A message to a worker',
      () => until('terminate', new Worker(...IDLE_WORKER)),
      (worker) => worker.postMessage(1),
    ],
    'a real interval': [
      'A real setInterval of 5 ms',
      () => globalThis[Zone.__symbol__('setInterval')],
      (setRealInterval) => until('close', setRealInterval(noop, 5)),
    ],
  };

  async function expectReport([name, prepare, start], wait, stuckTimeout) {
    const prepared = await prepare();
    const body = async () => {
      start(prepared);
      await wait(HOUR);
      throw new Error('own');
    };
    const [{ message }] = causesOf(await failureOf(fakeAsync(body, { stuckTimeout })));
    const entry = message.split('\n').find((line) => line.startsWith(name));
    const line = /started by .*?given-up\.spec\.js:(\d+)/.exec(entry)?.[1];
    expect(LINES[line - 1])
      .withContext(message)
      .toContain(String(start));
    expect(message).toContain('realAsync()');
  }

  for (const [kind, row] of Object.entries(KINDS)) {
    it(`${kind}, its line and the way out`, () => expectReport(row, sleep, 150));
  }

  /** Each of the threads that do Node's short work waits for a writer to a named pipe. */
  function occupyThreads() {
    const folder = fs.mkdtempSync(join(tmpdir(), 'given-up-'));
    const pipe = join(folder, 'pipe');
    execFileSync('mkfifo', [pipe]);
    const length = Number(process.env.UV_THREADPOOL_SIZE ?? 4);
    const readers = Array.from({ length }, () => fs.promises.open(pipe));
    cleanUps.push(async () => {
      const writer = fs.openSync(pipe, 'r+');
      for (const reader of readers) await (await reader).close();
      fs.closeSync(writer);
      fs.rmSync(folder, { recursive: true });
    });
  }

  const SHORT = {
    'a file': ['A file system call', occupyThreads, () => fs.promises.stat('.')],
    crypto: ['A crypto call', occupyThreads, () => crypto.randomBytes(16, noop)],
    zlib: ['A zlib call', occupyThreads, () => zlib.gzip('text', noop)],
  };

  for (const [kind, row] of Object.entries(SHORT)) {
    it(`${kind} that a body waited for`, () => expectReport(row, sleep, 20));
    it(`${kind} that tickAsync went on without`, () => expectReport(row, tickAsync, 20));
  }
});
