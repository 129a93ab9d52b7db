import { fakeAsync, inBackground } from 'zone-fake-async';
import { failureOf, noop, sleep } from '../support/helpers.js';
import { rounds } from '../support/rounds.js';

const HOST = globalThis.__karma__.config.webServer;
const HOUR = 3_600_000;
const RUNS = rounds(5);
/** So patient that a spec which waited for nothing would time out. */
const patient = fakeAsync.wrap({ now: 0, stuckTimeout: 60_000 });

let requests = 0;
const url = (path) => `http://${HOST}/${path}?${requests++}`;

const event = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const handler = (target, type) => new Promise((resolve) => (target[`on${type}`] = resolve));

const toClean = [];

function attach(tag, properties) {
  const element = Object.assign(document.createElement(tag), properties);
  toClean.push(() => element.remove());
  return document.body.appendChild(element);
}

function startWorker(code) {
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
  toClean.push(() => worker.terminate());
  return worker;
}
const ECHO = 'onmessage = ({ data }) => setTimeout(() => postMessage(data), 10)';

function connect() {
  const socket = new WebSocket(`ws://${HOST}`);
  toClean.push(() => socket.close());
  return socket;
}

async function lastAnswer(peer, send) {
  for (const text of ['one', 'two', 'three']) send(text);
  while ((await event(peer, 'message')).data !== 'three');
}

async function openDatabase() {
  const name = `spec ${Math.random()}`;
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore('items');
  await handler(request, 'success');
  toClean.push(() => (request.result.close(), indexedDB.deleteDatabase(name)));
  return request.result;
}

const storeOf = (database) => database.transaction('items', 'readwrite').objectStore('items');

const WORK = {
  'fetch, and its body': async () => (await fetch(url('text'))).text(),
  'a fetch that is aborted': () => fetch(url('never'), { signal: AbortSignal.abort() }).catch(noop),
  'a WebSocket that opens, answers and closes': async () => {
    const socket = connect();
    await handler(socket, 'open');
    await lastAnswer(socket, (text) => socket.send(text));
    socket.close();
    await event(socket, 'close');
  },
  'a worker that starts': () => handler(startWorker('postMessage(1)'), 'message'),
  'a worker that fails': () =>
    new Promise((resolve) => {
      startWorker('throw 1').onerror = (error) => resolve(error.preventDefault());
    }),
  'the answers of a worker': () => {
    const worker = startWorker(ECHO);
    return lastAnswer(worker, (text) => worker.postMessage(text));
  },
  'IndexedDB, from opening to a cursor': async () => {
    const database = await openDatabase();
    const store = storeOf(database);
    for (const key of [1, 2, 3]) store.put('item', key);
    await handler(store.transaction, 'complete');
    const walk = storeOf(database).openCursor();
    await new Promise((resolve) => {
      walk.onsuccess = () => (walk.result ? walk.result.continue() : resolve());
    });
  },
  'a script': () => handler(attach('script', { src: url('script') }), 'load'),
  'a script that is set up after its listener, and is missing': async () => {
    const script = document.createElement('script');
    const failed = handler(script, 'error');
    await sleep(0);
    toClean.push(() => script.remove());
    document.head.append(Object.assign(script, { src: url('missing') }));
    await failed;
  },
  'a style sheet': () => event(attach('link', { rel: 'stylesheet', href: url('style') }), 'load'),
  'a frame': () => event(attach('iframe', { src: url('page') }), 'load'),
  'an image that tries a second address, and then one from the cache': async () => {
    const image = Object.assign(new Image(), { src: url('missing') });
    image.onerror = () => (image.src = url('image'));
    await handler(image, 'load');
    await handler(Object.assign(new Image(), { src: image.src }), 'load');
  },
  'the decoding of an image': () => Object.assign(new Image(), { src: url('image') }).decode(),
  ...Object.fromEntries(
    ['load', 'loadend'].map((type) => [
      `a FileReader that starts each chunk from on${type}`,
      () =>
        new Promise((resolve) => {
          const reader = new FileReader();
          let chunks = 4;
          const next = () =>
            chunks-- > 0 ? reader.readAsArrayBuffer(new Blob([new Uint8Array(1e5)])) : resolve();
          reader[`on${type}`] = next;
          next();
        }),
    ]),
  ),
};

const NO_WORK = {
  'an image with no address': () => (new Image().onload = noop),
  'a lazy image': () =>
    Object.assign(new Image(), { loading: 'lazy', src: url('never'), onload: noop }),
  'a script that is not in the document': () =>
    Object.assign(document.createElement('script'), { src: url('script'), onload: noop }),
  'a script that is only data': () =>
    attach('script', { type: 'text/template', src: url('script'), onload: noop }),
  'a link that loads nothing': () => attach('link', { rel: 'author', href: '/', onload: noop }),
  'a script that has loaded, and gets another listener': async () => {
    const script = attach('script', { src: url('script') });
    await event(script, 'load');
    await sleep(1);
    script.onload = noop;
  },
  'a worker that is terminated before it answers': () => {
    const worker = Object.assign(startWorker(''), { onmessage: noop });
    worker.postMessage(1);
    worker.terminate();
    worker.postMessage(2);
  },
  'a transaction that has finished': async () => {
    const { transaction } = storeOf(await openDatabase());
    await event(transaction, 'complete');
    transaction.oncomplete = noop;
  },
  'an open WebSocket with nothing to answer': async () => {
    const socket = connect();
    await event(socket, 'open');
    socket.onmessage = noop;
  },
  'a worker and a request in the background': () =>
    inBackground(() => {
      Object.assign(startWorker(''), { onmessage: noop }).postMessage(1);
      const controller = new AbortController();
      toClean.push(() => controller.abort());
      fetch(url('never'), controller).catch(noop);
    }),
};

describe("a browser's real work", () => {
  afterEach(() => toClean.splice(0).forEach((clean) => clean()));

  for (const [name, start] of Object.entries(WORK)) {
    it(`beats a time limit, and then lets the clock jump: ${name}`, async () => {
      const race = patient(async () => {
        const winner = await Promise.race([start().then(() => 'work'), sleep(120_000, 'limit')]);
        await sleep(HOUR);
        return winner;
      });
      for (let run = 0; run < RUNS; run++) expect(await race()).toBe('work');
    });
  }

  for (const [name, start] of Object.entries(NO_WORK)) {
    it(
      `does not include ${name}`,
      patient(async () => {
        await start();
        const before = Date.now();
        await sleep(HOUR);
        expect(Date.now() - before).toBe(HOUR);
      }),
    );
  }

  const PEERS = {
    WebSocket: async () => {
      const socket = connect();
      await event(socket, 'open');
      return [socket, (text) => socket.send(text)];
    },
    worker: () => {
      const worker = startWorker(
        'onmessage = ({ data }) => setTimeout(() => postMessage(data), data === "hook" ? 0 : 50)',
      );
      return [worker, (text) => worker.postMessage(text)];
    },
  };

  for (const [name, start] of Object.entries(PEERS)) {
    it(`does not take the answer to a hook for the spec's: ${name}`, async () => {
      const [peer, send] = await start();
      send('hook');
      const race = patient(async () => {
        send('spec');
        const answer = new Promise((resolve) => {
          peer.onmessage = ({ data }) => data === 'spec' && resolve('answer');
        });
        return Promise.race([answer, sleep(120_000, 'limit')]);
      });
      expect(await race()).toBe('answer');
    });
  }

  it(
    'loses to a time limit that real time reaches first',
    patient(async () => {
      const failure = await failureOf(() =>
        fetch(url('never'), { signal: AbortSignal.timeout(30) }),
      );
      expect(failure.name).toMatch(/^(Timeout|Abort)Error$/);
    }),
  );

  it('that was given up is named when the spec fails', async () => {
    const body = async () => {
      const worker = startWorker('');
      worker.postMessage(1);
      throw new Error(await Promise.race([event(worker, 'message'), sleep(HOUR, 'too slow')]));
    };
    const { message, cause } = await failureOf(fakeAsync(body, { stuckTimeout: 30 }));
    expect(message).toBe('too slow');
    expect(cause.message).toMatch(/Worker\.postMessage[^]*realAsync/);
  });
});

describe("a frame's message to its parent comes from that frame", () => {
  afterEach(() => toClean.splice(0).forEach((clean) => clean()));

  async function isFromFrame() {
    const heard = event(window, 'message');
    const frame = attach('iframe', { srcdoc: '<script>parent.postMessage(1, "*")</script>' });
    frame.onload = noop;
    return (await heard).source === frame.contentWindow;
  }

  it('in a plain spec', async () => expect(await isFromFrame()).toBe(true));

  it('on the clock, except in WebKit', async () => {
    expect(await patient(isFromFrame)()).toBe(!navigator.vendor.startsWith('Apple'));
  });
});
