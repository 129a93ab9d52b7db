// 1,000 requests in a row on the loopback: on real timers with nothing loaded, and on the clock.
// Usage: npm run bench:requests [-- <rounds>]
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { printMachine, printTable, takeTurns } from './tables.js';

const REQUESTS = 1000;
const LIMIT_MS = 20_000;

const CLIENTS = {
  'http.get': async (url) => text((await once(http.get(url), 'response'))[0]),
  fetch: async (url) => (await fetch(url)).text(),
};

const SERVERS = {
  'in the body': { isInBody: true, delay: 0 },
  'in the body, 5 ms each': { isInBody: true, delay: 5 },
  'in a hook': { isInBody: false, delay: 0 },
};

/** Each gives the way to make a spec of a body. */
const CONTENDERS = {
  'real timers': () => (body) => body,
  ours: async () => (await import('zone-fake-async')).fakeAsync,
};

async function serve(delay) {
  const server = http.createServer((_request, response) =>
    delay ? setTimeout(() => response.end('done'), delay) : response.end('done'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Each request has a time limit, so that the clock always has a timer to jump to. */
async function sendAll(get, server) {
  const url = `http://127.0.0.1:${server.address().port}`;
  let answers = 0;
  for (let request = 0; request < REQUESTS; request++) {
    let timer;
    const limit = new Promise((resolve) => (timer = setTimeout(resolve, LIMIT_MS)));
    if ((await Promise.race([get(url), limit])) === 'done') answers++;
    clearTimeout(timer);
  }
  server.close().closeAllConnections();
  return answers;
}

async function runHere(client, server, contender) {
  const { isInBody, delay } = SERVERS[server];
  const spec = await CONTENDERS[contender]();
  const earlier = isInBody ? undefined : await serve(delay);
  const start = performance.now();
  const callbacks = await spec(async () =>
    sendAll(CLIENTS[client], earlier ?? (await serve(delay))),
  )();
  return { ms: performance.now() - start, callbacks };
}

async function compare(rounds) {
  const names = Object.keys(CONTENDERS);
  const rows = [];
  printMachine(rounds);
  for (const client of Object.keys(CLIENTS)) {
    for (const server of Object.keys(SERVERS)) {
      const row = `${client}, server ${server}`;
      const runOnce = (_row, name) =>
        JSON.parse(execFileSync(process.execPath, [process.argv[1], client, server, name]));
      const [real, ours] = Object.values(await takeTurns(row, names, rounds, runOnce));
      rows.push([row, real.toFixed(0), ours.toFixed(0), (ours / real).toFixed(2)]);
    }
  }
  printTable(['median ms', ...names, 'ours / real timers'], rows);
}

const args = process.argv.slice(2);
if (args.length > 1) console.log(JSON.stringify(await runHere(...args)));
else await compare(args[0] ?? 5);
