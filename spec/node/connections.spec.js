import dgram from 'node:dgram';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { fakeAsync, inBackground, pendingTasks, realAsync, tickAsync } from 'zone-fake-async';
import { causesOf, failureOf, noop, realSleep, sleep } from '../support/helpers.js';
import { rounds } from '../support/rounds.js';
import {
  CLIENTS,
  HOST,
  serversOfEachSpec,
  slowHandler,
  textOf,
  TLS_CLIENT,
  TLS_SERVER,
  withLimit,
} from '../support/servers.js';

const RUNS = Number(process.env.RUNS ?? rounds(25));
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
// Nothing is given up within a spec's time limit, so a spec that waits in vain fails.
const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 100_000 });

/** Each has a server that answers in two parts, and a client that returns the whole answer. */
function protocols(listen, newPath) {
  const parts = (socket) =>
    socket.once('data', async (ms) => {
      await null;
      await slowHandler({ url: `/${ms}` }, socket);
    });
  const ask = (socket, ms) => (socket.write(String(ms)), textOf(socket));
  const overHttp2 = (url, options) => async (ms) => {
    const session = http2.connect(url, options);
    const text = await textOf(session.request({ ':path': `/${ms}` }));
    session.close();
    return text;
  };
  const overHttp = (client) => async () => {
    const { url } = await listen(http.createServer(slowHandler));
    return (ms) => client(`${url}/${ms}`);
  };
  return {
    'http.get': overHttp(CLIENTS['http.get']),
    fetch: overHttp(CLIENTS.fetch),
    async 'http.get from localhost'() {
      const { port } = await listen(http.createServer(slowHandler));
      return (ms) => CLIENTS['http.get'](`http://localhost:${port}/${ms}`, { family: 4 });
    },
    async HTTPS() {
      const { port } = await listen(https.createServer(TLS_SERVER, slowHandler));
      const options = (ms) => ({ ...TLS_CLIENT, host: HOST, port, path: `/${ms}` });
      return (ms) => new Promise((resolve) => https.get(options(ms), resolve)).then(textOf);
    },
    async 'HTTP/2'() {
      return overHttp2((await listen(http2.createServer(slowHandler))).url);
    },
    async 'HTTP/2 with TLS'() {
      const { port } = await listen(http2.createSecureServer(TLS_SERVER, slowHandler));
      return overHttp2(`https://${HOST}:${port}`, TLS_CLIENT);
    },
    async TCP() {
      const { port } = await listen(net.createServer(parts));
      return (ms) => ask(net.connect(port, HOST), ms);
    },
    async TLS() {
      const { port } = await listen(tls.createServer(TLS_SERVER, parts));
      return (ms) => ask(tls.connect(port, HOST, TLS_CLIENT), ms);
    },
    async 'a pipe'() {
      const path = newPath();
      await listen(net.createServer(parts), path);
      return (ms) => ask(net.connect(path), ms);
    },
  };
}

describe('connections:', () => {
  const listen = serversOfEachSpec();
  let folder;
  let pipes = 0;
  beforeAll(() => (folder = mkdtempSync(join(tmpdir(), 'pipes-'))));
  afterAll(() => rmSync(folder, { recursive: true }));
  const PROTOCOLS = protocols(listen, () => join(folder, `${pipes++}`));

  describe('with both ends on the clock', () => {
    for (const [name, serve] of Object.entries(PROTOCOLS)) {
      it(`${name} takes no time but the handler's, and a limit wins only if it is shorter`, async () => {
        const spec = patient(async () => {
          const request = await serve();
          const timed = async (ms, limit) => [await withLimit(request(ms), limit), Date.now()];
          return Promise.all([timed(0, 1), timed(MINUTE, HOUR), timed(10, 19), timed(10, 21)]);
        });
        for (let run = 0; run < RUNS; run++) {
          expect(await spec()).toEqual([
            ['first second', 0],
            ['first second', 2 * MINUTE],
            ['limit', 19],
            ['first second', 20],
          ]);
        }
      });
    }

    for (const [name, get] of Object.entries(CLIENTS)) {
      it(
        `${name} is aborted at once by a limit, and the server hears of it`,
        patient(async () => {
          const { server, url } = await listen(http.createServer(slowHandler));
          const heard = once(server, 'request').then(([, response]) => once(response, 'close'));
          await expectAsync(
            get(`${url}/never`, { signal: AbortSignal.timeout(MINUTE) }),
          ).toBeRejected();
          await withLimit(heard, 1);
          expect(Date.now()).toBe(MINUTE);
        }),
      );

      it(
        `${name} arrives before a sweep has expired its login`,
        patient(async () => {
          let isLoggedIn = true;
          const sweep = setInterval(() => (isLoggedIn = false), 1000);
          const { url } = await listen(http.createServer((_, res) => res.end(`${isLoggedIn}`)));
          expect([await get(url), await sleep(999), await get(url)]).not.toContain('false');
          await sleep(1);
          expect(await get(url)).toBe('false');
          clearInterval(sweep);
        }),
      );
    }

    it(
      'a series of fetches reuses its connections',
      patient(async () => {
        const { url, server } = await listen(http.createServer(slowHandler));
        let connections = 0;
        server.on('connection', () => connections++);
        for (let request = 0; request < 40; request++) await CLIENTS.fetch(`${url}/0`);
        expect(connections).toBeLessThan(8);
        expect(Date.now()).toBe(0);
      }),
    );

    it(
      'requests that queue for one connection take their turns',
      patient(async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
        const get = () => CLIENTS['http.get'](`${url}/${MINUTE}`, { agent }).then(Date.now);
        expect(await Promise.all([get(), get()])).toEqual([2 * MINUTE, 4 * MINUTE]);
      }),
    );

    it(
      'a large body that the handler is slow to read holds nothing up',
      patient(async () => {
        const body = 'x'.repeat(16_000_000);
        const { url } = await listen(
          http.createServer(async (request, response) => {
            await sleep(MINUTE);
            response.end(await textOf(request));
          }),
        );
        const echo = await withLimit(CLIENTS.fetch(url, { method: 'POST', body }), MINUTE + 1);
        expect([echo.length, Date.now()]).toEqual([body.length, MINUTE]);
      }),
    );

    for (const name of ['TCP', 'HTTP/2']) {
      it(
        `each beat of a heartbeat over ${name} arrives before the next, under tickAsync too`,
        patient(async () => {
          const arrivals = [];
          const note = (stream) =>
            stream.on('error', noop).on('data', () => arrivals.push(Date.now()));
          const { port, url } = await listen(
            name === 'TCP' ? net.createServer(note) : http2.createServer().on('stream', note),
          );
          const client = name === 'TCP' ? net.connect(port, HOST) : http2.connect(url);
          const stream = name === 'TCP' ? client : client.request({ ':method': 'POST' });
          const beat = setInterval(() => stream.write('.'), MINUTE);
          await tickAsync(3 * MINUTE + 1);
          clearInterval(beat);
          client.destroy();
          expect(arrivals).toEqual([MINUTE, 2 * MINUTE, 3 * MINUTE]);
        }),
      );
    }

    it(
      'a listener for an upgrade stays on the clock',
      patient(async () => {
        const { server, url } = await listen(http.createServer());
        server.on('upgrade', async (_request, socket) => {
          await null;
          await sleep(MINUTE);
          socket.destroy();
        });
        const headers = { connection: 'upgrade', upgrade: 'other' };
        await withLimit(once(http.get(url, { headers }), 'error'), HOUR);
        expect(Date.now()).toBe(MINUTE);
      }),
    );

    it(
      'a refusal comes at once',
      patient(async () => {
        const { server, url } = await listen(http.createServer());
        await once(server.close(), 'close');
        await expectAsync(withLimit(CLIENTS['http.get'](url), 1)).toBeRejectedWithError(/REFUSED/);
        expect(Date.now()).toBe(0);
      }),
    );

    it('a client inside realAsync leaves nothing to wait for', fakeAsync(async () => {
      const { url } = await listen(http.createServer(slowHandler));
      expect(await realAsync(() => CLIENTS.fetch(`${url}/0`))).toBe('first second');
      expect(await sleep(HOUR, 'moved')).toBe('moved');
    }));
  });

  describe('with a server on real time', () => {
    for (const [name, serve] of Object.entries(PROTOCOLS)) {
      it(`${name} beats a limit in each of ${RUNS} runs, and then the clock jumps`, async () => {
        const request = await serve();
        const spec = patient(async () => {
          const answer = await withLimit(request(1));
          await sleep(HOUR);
          return answer;
        });
        for (let run = 0; run < RUNS; run++) expect(await spec()).toBe('first second');
      });
    }

    for (const [name, get] of Object.entries(CLIENTS)) {
      it(`${name} loses to a limit that is shorter than the server takes`, async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const spec = patient(() => withLimit(get(`${url}/never`).catch(noop), 20));
        expect(await spec()).toBe('limit');
      });

      it(`${name} is given up after stuckTimeout, and named by a spec that fails`, async () => {
        const { url, port } = await listen(http.createServer(slowHandler));
        const spec = fakeAsync(
          async () => {
            throw new Error(await withLimit(get(`${url}/never`).catch(noop), MINUTE));
          },
          { stuckTimeout: 100 },
        );
        const report = causesOf(await failureOf(spec)).join('\n');
        expect(report).toContain(`The request GET /never to ${HOST}:${port}`);
        expect(report).toMatch(/spec.(support.servers|node.connections.spec)\.js/);
      });

      it(`${name} in the background holds nothing up`, async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const spec = patient(() =>
          withLimit(
            inBackground(() => get(`${url}/never`).catch(noop)),
            HOUR,
          ),
        );
        expect(await spec()).toBe('limit');
      });

      it(`${name} works in a spec after one that failed with its connection in the pool`, async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const request = () => withLimit(get(`${url}/1`));
        const failing = fakeAsync(async () => {
          throw new Error(await request());
        });
        for (let run = 0; run < 3; run++) {
          expect((await failureOf(failing)).message).toBe('first second');
          expect(await fakeAsync(request)()).toBe('first second');
          expect(await get(`${url}/0`)).toBe('first second');
        }
      });
    }

    it('a greeting is waited for', async () => {
      const { port } = await listen(
        net.createServer((it) => setTimeout(() => it.end('hello'), 10)),
      );
      expect(await patient(() => withLimit(textOf(net.connect(port, HOST))))()).toBe('hello');
    });

    it("an answer on a hook's connection is waited for, and its silence is not", async () => {
      const echo = (socket) =>
        socket.on('data', (data) => setTimeout(() => socket.write(data), 10));
      const socket = net.connect((await listen(net.createServer(echo))).port, HOST);
      const spec = patient(async () => {
        await sleep(HOUR);
        socket.write('again');
        const answer = await withLimit(once(socket, 'data'));
        await sleep(HOUR);
        return String(answer);
      });
      expect(await spec()).toBe('again');
    });

    it('a heartbeat with no answers is soon not waited for', async () => {
      const { port } = await listen(net.createServer((socket) => socket.resume()));
      const spec = fakeAsync(
        async () => {
          const socket = net.connect(port, HOST).on('error', noop);
          const beat = setInterval(() => socket.write('.'), 1000);
          await sleep(2 * HOUR);
          clearInterval(beat);
          return socket.bytesWritten;
        },
        { stuckTimeout: 30 },
      );
      expect(await spec()).toBeGreaterThan(7000);
    });
  });

  describe("Node's own limits follow the clock:", () => {
    const timesOut = (emitter) => withLimit(once(emitter, 'timeout').then(Date.now), HOUR);

    it(
      'the option timeout of a request',
      patient(async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const request = http.get(`${url}/${MINUTE}`, { timeout: 20_000 }).on('error', noop);
        expect(await timesOut(request)).toBe(20_000);
      }),
    );

    it(
      'server.timeout',
      patient(async () => {
        const { url, server } = await listen(http.createServer(slowHandler).setTimeout(20_000));
        http.get(`${url}/never`).on('error', noop);
        expect(await timesOut(server)).toBe(20_000);
      }),
    );

    it(
      'that of an HTTP/2 stream',
      patient(async () => {
        const session = http2.connect((await listen(http2.createServer(slowHandler))).url);
        const stream = session.request({ ':path': '/never' });
        stream.setTimeout(20_000);
        expect(await timesOut(stream)).toBe(20_000);
        session.destroy();
      }),
    );

    it(
      'keep-alive',
      patient(async () => {
        const { url, server } = await listen(http.createServer(slowHandler));
        let connections = 0;
        server.on('connection', () => connections++);
        const counts = [];
        for (const pause of [0, 1000, MINUTE]) {
          await sleep(pause);
          await CLIENTS['http.get'](`${url}/0`);
          counts.push(connections);
        }
        expect(counts).toEqual([1, 1, 2]);
      }),
    );

    it(
      'an idle limit, which traffic renews, real time does not fire, and 0 ends',
      patient(async () => {
        const socket = net.connect(
          (await listen(net.createServer((it) => it.resume()))).port,
          HOST,
        );
        const times = [];
        socket.setTimeout(10).on('timeout', () => times.push(Date.now()));
        await realAsync(() => realSleep(30));
        for (const pause of [9, 50, 5]) await sleep(pause).then(() => socket.write('.'));
        socket.setTimeout(0);
        await sleep(HOUR);
        socket.destroy();
        expect(times).toEqual([19]);
      }),
    );

    it('and go on in real time when it ends, unless they have fired', async () => {
      const { port } = await listen(net.createServer((socket) => socket.write('.')));
      const fired = [];
      const [, late] = await patient(async () => {
        const sockets = [net.connect(port, HOST), net.connect(port, HOST)];
        await Promise.all(sockets.map((socket) => once(socket, 'data')));
        for (const [index, ms] of [5, 30].entries())
          sockets[index].setTimeout(ms).on('timeout', () => fired.push(ms));
        await sleep(6);
        return sockets;
      })();
      expect(fired).toEqual([5]);
      await once(late, 'timeout');
      expect(fired).toEqual([5, 30]);
    });

    it("fetch's five minutes for an answer, in each spec, after a failed one too", async () => {
      const giveUp = patient(async () => {
        const { url } = await listen(http.createServer(slowHandler));
        const { cause } = await failureOf(() => withLimit(fetch(`${url}/never`), HOUR));
        throw new Error(`${cause.code} after ${Math.round(Date.now() / MINUTE)} minutes`);
      });
      for (let run = 0; run < 3; run++)
        expect((await failureOf(giveUp)).message).toBe('UND_ERR_HEADERS_TIMEOUT after 5 minutes');
    });

    it(
      'and leave no timer when the connection has closed',
      patient(async () => {
        const { port } = await listen(net.createServer((socket) => socket.end()));
        await textOf(net.connect({ port, host: HOST, timeout: MINUTE }));
        expect(pendingTasks()).toEqual([]);
      }),
    );
  });
});

describe('UDP and DNS:', () => {
  const sockets = [];
  afterEach(() => sockets.splice(0).forEach((socket) => socket.close()));

  async function bound(answer) {
    const socket = dgram.createSocket('udp4');
    sockets.push(socket);
    if (answer) {
      socket.on('message', async (message, { port }) =>
        socket.send(await answer(message), port, HOST),
      );
    }
    await once(socket.bind(0, HOST), 'listening');
    return socket;
  }

  async function ask(server, limit) {
    const client = await bound();
    client.send('ping', server.address().port, HOST);
    return String(
      await withLimit(
        once(client, 'message').then(([message]) => message),
        limit,
      ),
    );
  }

  it(
    'datagrams between two sockets on the clock take no time',
    patient(async () => {
      const server = await bound((message) => sleep(MINUTE, message));
      expect([await ask(server, MINUTE + 1), Date.now()]).toEqual(['ping', MINUTE]);
    }),
  );

  it('the answer to a datagram is waited for', async () => {
    const server = await bound((message) => sleep(10, message));
    expect(await patient(() => ask(server))()).toBe('ping');
  });

  it('a datagram from a socket that is not bound yet needs only one answer', async () => {
    const echo = (message) => sleep(10, message);
    const onRealTime = await bound(echo);
    const spec = patient(async () => {
      const answers = [];
      for (const server of [onRealTime, await bound(echo)]) {
        const client = dgram.createSocket('udp4');
        sockets.push(client.bind(0, HOST));
        client.send('ping', server.address().port, HOST);
        answers.push(String((await withLimit(once(client, 'message')))[0]));
        await sleep(HOUR);
      }
      return answers;
    });
    expect(await spec()).toEqual(['ping', 'ping']);
  });

  it('a socket that only sends waits for nothing', async () => {
    const { port } = (await bound()).address();
    const spec = patient(async () => {
      (await bound()).send('count', 0, 5, port, HOST);
      return sleep(HOUR, 'moved');
    });
    expect(await spec()).toBe('moved');
  });

  it('a query is waited for, and one that Node refuses is not', async () => {
    // The query comes back as an answer that says "no such name".
    const server = await bound((query) => sleep(10, query.fill(0x83, 2, 4).fill(0x81, 2, 3)));
    const resolver = new dns.Resolver();
    resolver.setServers([`${HOST}:${server.address().port}`]);
    const spec = patient(async () => {
      const refusal = await failureOf(() => resolver.reverse('no address'));
      await sleep(HOUR);
      const answer = await failureOf(() => withLimit(resolver.resolve4('example.test')));
      return [refusal.code, answer.code];
    });
    expect(await spec()).toEqual(['EINVAL', 'ENOTFOUND']);
  });
});
