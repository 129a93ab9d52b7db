// Servers on 127.0.0.1 for the specs of Node's connections.
import { once } from 'node:events';
import http from 'node:http';
import { sleep } from './helpers.js';

export const HOST = '127.0.0.1';

/** Returns `listen`, whose servers are closed with all their connections after each spec. */
export function serversOfEachSpec() {
  const closers = [];
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));
  return async function listen(server, path) {
    const sockets = new Set();
    server.on('connection', (socket) => sockets.add(socket));
    closers.push(() => {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    });
    await once(path ? server.listen(path) : server.listen(0, HOST), 'listening');
    const { port } = server.address();
    return { server, port, host: HOST, url: `http://${HOST}:${port}` };
  };
}

/** Answers `/<ms>` in two parts, after a sleep of that long before each, and `/never` not at all. */
export async function slowHandler(request, response) {
  if (request.url === '/never') return;
  const ms = Number(request.url.slice(1));
  if (ms) await sleep(ms);
  response.write('first ');
  if (ms) await sleep(ms);
  response.end('second');
}

export async function textOf(stream) {
  let text = '';
  for await (const chunk of stream) text += chunk;
  return text;
}

export const CLIENTS = {
  'http.get': (url, options) =>
    new Promise((resolve, reject) => http.get(url, options, resolve).on('error', reject)).then(
      textOf,
    ),
  fetch: async (url, options) => (await fetch(url, options)).text(),
};

/** TLS with a shared key, which needs no certificate. */
const psk = Buffer.alloc(32, 1);
export const TLS_SERVER = { pskCallback: () => psk };
export const TLS_CLIENT = {
  pskCallback: () => ({ psk, identity: 'spec' }),
  checkServerIdentity() {},
};

export const withLimit = (promise, ms = 20_000) => Promise.race([promise, sleep(ms, 'limit')]);
