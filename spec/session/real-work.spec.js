import { fakeAsync, inBackground, realAsync, tickAsync } from 'zone-fake-async';
import { failureOf, inNode, noop, realSleep, sleep } from '../support/helpers.js';
import { expectEachToWin } from '../support/racing.js';

const fromZero = fakeAsync.wrap({ now: 0 });
const impatient = fromZero.wrap({ stuckTimeout: 20 });
const bytes = new Uint8Array(1000);

function delivery(receiver, send, ...toClose) {
  return new Promise((resolve) => {
    receiver.onmessage = resolve;
    send();
  }).then(() => toClose.forEach((port) => port.close()));
}

function portMessages(count) {
  const { port1, port2 } = new MessageChannel();
  const send = () => Array.from({ length: count }, () => port2.postMessage(1));
  return delivery(port1, send, port1);
}

describe('short real work ends before the clock moves:', () => {
  expectEachToWin({
    'Blob.text': () => new Blob(['a']).text(),
    'File.arrayBuffer': () => new File([bytes], 'name').arrayBuffer(),
    'a Response of text': () => new Response('{}').json(),
    'a Response of a Blob': () => new Response(new Blob([bytes])).arrayBuffer(),
    'the clone of a Request': () =>
      new Request('http://127.0.0.1/', { method: 'POST', body: 'a' }).clone().text(),
    'crypto.subtle, in a chain': async () => {
      const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, [
        'sign',
      ]);
      await crypto.subtle.digest('SHA-256', await crypto.subtle.sign('HMAC', key, bytes));
    },
    'a message to a port': () => portMessages(1),
    'a message to a port, after a burst to another': () =>
      portMessages(10).then(() => portMessages(1)),
    'a broadcast': () => {
      const [one, other] = [new BroadcastChannel('spec'), new BroadcastChannel('spec')];
      return delivery(one, () => other.postMessage(1), one, other);
    },
    ...(!inNode && {
      'a message to the window': () =>
        new Promise((resolve) => {
          addEventListener('message', resolve, { once: true });
          postMessage('hello', '*');
        }),
      FileReader: () =>
        new Promise((resolve) => {
          const reader = new FileReader();
          reader.onload = resolve;
          reader.readAsDataURL(new Blob([bytes]));
        }),
    }),
  });
});

describe('real work', () => {
  it('is waited for by tickAsync, and by the ending', async () => {
    const log = [];
    const readThenWait = () =>
      new Blob(['a']).text().then(() => setTimeout(() => log.push(Date.now()), 10));
    await fromZero(async () => {
      void readThenWait();
      await tickAsync(100);
      void readThenWait();
      setTimeout(noop, 50);
    })();
    expect(log).toEqual([10, 110]);
  });

  it('passes its failure on', fakeAsync(async () => {
    const failure = await new Response('not json').json().catch((error) => error);
    expect(failure.name).toBe('SyntaxError');
  }));

  it(
    'that a timer feeds does not hold that timer up',
    fromZero(async () => {
      const start = (controller) =>
        setTimeout(() => {
          controller.enqueue(new TextEncoder().encode('late'));
          controller.close();
        }, 500);
      expect([await new Response(new ReadableStream({ start })).text(), Date.now()]).toEqual([
        'late',
        500,
      ]);
    }),
  );

  it(
    'that a timer feeds with bytes lets the clock go on',
    // Once it is fed, the platform has that long to deliver.
    fromZero.wrap({ stuckTimeout: 500 })(async () => {
      const start = (controller) => void setTimeout(() => controller.close(), 500);
      const type = 'ReadableByteStreamController' in globalThis ? 'bytes' : undefined;
      await new Response(new ReadableStream({ type, start })).text();
      expect(Date.now()).toBe(500);
    }),
  );

  it('that does not end is named, with its place', async () => {
    const { message, cause } = await failureOf(
      impatient(async function readForEver() {
        await new Response(new ReadableStream()).text();
      }),
    );
    expect(message).toMatch(/real work has not ended in 20 ms of real time: Response\.text\.$/);
    expect(cause.message).toMatch(/^Response\.text, started by .*real-work\.spec\.js/);
  });

  for (const [where, run] of [
    ['in the background', inBackground],
    ['in the foreground', (start) => start()],
  ]) {
    it(
      `that renews itself ${where} lets the clock go on`,
      impatient(async () => {
        const { port1, port2 } = new MessageChannel();
        run(() => {
          port1.onmessage = () => port2.postMessage(1);
          port2.postMessage(1);
        });
        await sleep(10);
        port1.close();
        expect(Date.now()).toBe(10);
      }),
    );
  }
});

describe('a body that awaits a real timer from before it', () => {
  it('is not stuck while that timer is on its way', async () => {
    const ready = sleep(150, 'ready');
    expect(await fakeAsync(() => ready, { stuckTimeout: 50 })()).toBe('ready');
  });

  it('is not stopped by a virtual poller either', async () => {
    const ready = sleep(150, 'ready');
    const body = async () => {
      inBackground(() => setInterval(noop, 5));
      return await ready;
    };
    expect(await fakeAsync(body, { autoAdvanceLimit: 10 })()).toBe('ready');
  });

  it('is stuck if that timer is far off', async () => {
    let id;
    const far = new Promise((resolve) => (id = setTimeout(resolve, 60_000)));
    expect((await failureOf(impatient(() => far))).message).toMatch(/^The async body is stuck/);
    clearTimeout(id);
  });
});

describe('the function of realAsync', () => {
  for (const [how, wait] of [
    ['returns', (nap) => () => nap],
    ['awaits', (nap) => async () => await nap],
  ]) {
    it(`that ${how} the promise of a virtual timer names that timer`, async () => {
      const { message, cause } = await failureOf(impatient(() => realAsync(wait(sleep(5)))));
      expect(message).toMatch(/^realAsync\(\) is stuck at 0 ms/);
      expect(cause.message).toMatch(/^setTimeout of 5 ms, due in 5 ms, set by /);
    });
  }

  it(
    'may outlast stuckTimeout with a real timer, while a virtual one is pending',
    impatient(async () => {
      expect(await Promise.race([realAsync(() => sleep(300, 'real')), sleep(1)])).toBe('real');
    }),
  );

  it(
    'may outlast it with unseen work, while none is',
    impatient(async () => {
      expect(await realAsync(() => realSleep(150).then(() => 'done'))).toBe('done');
    }),
  );
});
