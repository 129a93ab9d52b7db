const { exec } = require('node:child_process');
const crypto = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const net = require('node:net');
const { deserialize, serialize } = require('node:v8');
const { IDBFactory } = require('fake-indexeddb');
const { fakeAsync } = require('zone-fake-async');

globalThis.structuredClone ??= (value) => deserialize(serialize(value));

const MINUTE = 60_000;
const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 100_000 });
const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const withLimit = (promise, ms = 20_000) => Promise.race([promise, sleep(ms, 'limit')]);
const result = (request) =>
  new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));

const CLIENTS = {
  'http.get': (url) =>
    new Promise((resolve) =>
      http.get(url, (response) => response.on('data', (data) => resolve(String(data)))),
    ),
  // jsdom has none.
  ...(globalThis.fetch && { fetch: async (url) => (await fetch(url)).text() }),
};

async function serve() {
  const server = http.createServer(async ({ url }, response) =>
    response.end(await sleep(Number(url.slice(1)), 'done')),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return { close, url: `http://127.0.0.1:${server.address().port}` };
}

for (const [name, get] of Object.entries(CLIENTS)) {
  it(
    `${name} takes only the minute of a handler on the clock`,
    patient(async () => {
      const { url, close } = await serve();
      const answer = await withLimit(get(`${url}/${MINUTE}`), MINUTE + 1);
      close();
      expect([answer, Date.now()]).toEqual(['done', MINUTE]);
    }),
  );

  it(`${name} from a server on real time beats a limit`, async () => {
    const { url, close } = await serve();
    const answers = new Set();
    for (let run = 0; run < 20; run++)
      answers.add(await patient(() => withLimit(get(`${url}/2`)))());
    close();
    expect([...answers]).toEqual(['done']);
  });
}

it(
  "a TCP server's listeners are on the clock, and so is an idle limit",
  patient(async () => {
    const echo = (socket) =>
      socket.on('data', async (data) => socket.write(await sleep(MINUTE, data)));
    const server = net.createServer(echo);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const socket = net.connect(server.address().port, '127.0.0.1').setTimeout(20_000);
    socket.write('.');
    const times = await Promise.all(
      ['timeout', 'data'].map((it) => once(socket, it).then(Date.now)),
    );
    socket.end();
    server.close();
    expect(times).toEqual([20_000, MINUTE]);
  }),
);

it(
  'a child process beats its timeout',
  patient(async () => {
    const output = new Promise((resolve) =>
      exec('echo done', { timeout: 20_000 }, (_error, stdout) => resolve(stdout)),
    );
    expect(await withLimit(output)).toBe('done\n');
  }),
);

it(
  'fake-indexeddb has stored what it was given by the time that a sleep ends',
  patient(async () => {
    const opening = new IDBFactory().open('test');
    opening.onupgradeneeded = () => opening.result.createObjectStore('items');
    const store = (await withLimit(result(opening)))
      .transaction('items', 'readwrite')
      .objectStore('items');
    let stored = 0;
    for (const key of [1, 2, 3]) store.put('item', key).onsuccess = () => stored++;
    await sleep(500);
    expect(stored).toBe(3);
  }),
);

it(
  'crypto that process.nextTick starts beats a limit',
  patient(async () => {
    const hashed = new Promise((resolve) =>
      process.nextTick(() => crypto.scrypt('secret', 'salt', 16, () => resolve('done'))),
    );
    expect(await withLimit(hashed)).toBe('done');
  }),
);

it(
  'a file call that throws holds nothing up',
  patient(async () => {
    expect(() => fs.fstat('x', () => {})).toThrow('"fd"');
    expect(await sleep(MINUTE, 'moved')).toBe('moved');
  }),
);
