// Real clients against real servers: once with the server on the clock, and once on real time.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import supertest from 'supertest';
import { WebSocket, WebSocketServer } from 'ws';
import { fakeAsync } from 'zone-fake-async';

const RUNS = Number(process.env.RUNS ?? 10);
const MINUTE = 60_000;
const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 100_000 });
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const withLimit = (promise, ms) => Promise.race([promise, sleep(ms, 'limit')]);
const event = (emitter, name) => new Promise((resolve) => emitter.once(name, resolve));

jasmine.DEFAULT_TIMEOUT_INTERVAL = 30_000;

/** Each of its three protocols answers "done" after a sleep of as many ms as it is sent. */
async function startServer() {
  const answer = async (ms) => (await null, Number(ms) ? sleep(Number(ms), 'done') : 'done');
  const http = createServer(async ({ url }, response) => response.end(await answer(url.slice(1))));
  const sockets = new Server(http, { destroyUpgrade: false });
  sockets.on('connection', (socket) => socket.on('ask', async (ms, ack) => ack(await answer(ms))));
  const plain = new WebSocketServer({ noServer: true });
  http.on('upgrade', (request, socket, head) => {
    if (request.url !== '/ws') return;
    plain.handleUpgrade(request, socket, head, (ws) =>
      ws.on('message', async (ms) => ws.send(await answer(ms))),
    );
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const client of plain.clients) client.terminate();
    const closed = sockets.close();
    http.closeAllConnections();
    return closed;
  };
  return { http, sockets, close, url: `http://127.0.0.1:${http.address().port}` };
}

const socketIo = (transports) => async (server, ms) => {
  const socket = io(server.url, { transports, forceNew: true });
  await event(socket, 'connect');
  const answer = await socket.emitWithAck('ask', ms);
  socket.close();
  return answer;
};

const CLIENTS = {
  fetch: async ({ url }, ms) => (await fetch(`${url}/${ms}`)).text(),
  supertest: async ({ http }, ms) => (await supertest(http).get(`/${ms}`).expect(200)).text,
  async ws({ url }, ms) {
    const socket = new WebSocket(`${url}/ws`);
    await once(socket, 'open');
    socket.send(ms);
    const [answer] = await once(socket, 'message');
    socket.close();
    await once(socket, 'close');
    return String(answer);
  },
  'socket.io': socketIo(['polling', 'websocket']),
  'socket.io, polling': socketIo(['polling']),
  'socket.io, WebSocket': socketIo(['websocket']),
};

const withServer = (body) =>
  patient(async () => {
    const server = await startServer();
    try {
      return await body(server);
    } finally {
      await server.close();
    }
  });

describe('with the server in the body', () => {
  for (const [name, ask] of Object.entries(CLIENTS)) {
    it(`${name} takes the handler's minute and no more`, async () => {
      const spec = withServer(async (server) => [
        await withLimit(ask(server, MINUTE), MINUTE + 1),
        Date.now(),
      ]);
      for (let run = 0; run < RUNS; run++) expect(await spec()).toEqual(['done', MINUTE]);
    });
  }

  it(
    "supertest's own limit wins if it is shorter",
    withServer(async ({ http }) => {
      const request = supertest(http).get(`/${MINUTE}`).timeout(20_000);
      await expectAsync(request.then()).toBeRejectedWithError(/Timeout of 20000ms/);
      expect(Date.now()).toBe(20_000);
    }),
  );

  it(
    'socket.io keeps up its heartbeat for an hour, and then reconnects after its delay',
    withServer(async ({ url, sockets }) => {
      const socket = io(url, { forceNew: true, reconnectionDelay: 3000, randomizationFactor: 0 });
      const log = [];
      let pings = 0;
      socket.io.on('ping', () => pings++);
      for (const name of ['connect', 'disconnect'])
        socket.on(name, () => log.push(`${name} at ${Date.now()}`));
      await sleep(60 * MINUTE + 1);
      for (const { conn } of sockets.of('/').sockets.values()) conn.close();
      await sleep(4000);
      expect(log).toEqual(['connect at 0', 'disconnect at 3600001', 'connect at 3603001']);
      expect(pings).toBe(144);
      socket.close();
    }),
  );
});

describe('with the server in a hook', () => {
  let server;
  beforeAll(async () => (server = await startServer()));
  afterAll(() => server.close());

  for (const [name, ask] of Object.entries(CLIENTS)) {
    it(`${name} beats a limit of 20 s`, async () => {
      const request = patient(async () => {
        let timer;
        const limit = new Promise((resolve) => (timer = setTimeout(resolve, 20_000, 'limit')));
        return Promise.race([ask(server, 5), limit]).finally(() => clearTimeout(timer));
      });
      for (let run = 0; run < RUNS; run++) expect(await request()).toBe('done');
    });
  }
});
