import { once } from 'node:events';
import { readFile as readWithCallback } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { fakeAsync, flush, flushMicrotasks, inBackground, realAsync, tick } from 'zone-fake-async';
import { failureOf, noop, realSleep, sleep } from '../support/helpers.js';

describe('nativeAwait', () => {
  const native = fakeAsync.wrap({ nativeAwait: true, now: 0 });

  it(
    'lets the synchronous verbs resume native await',
    native(() => {
      const log = [];
      void (async () => {
        log.push(await 'ready');
        for (const step of 'abc') log.push(await sleep(50, step));
      })();
      flushMicrotasks();
      expect(log).toEqual(['ready']);
      tick(100);
      expect(log).toEqual(['ready', 'a', 'b']);
      expect([flush(), log.length]).toEqual([50, 4]);
    }),
  );

  it('makes the spec return a promise of its result or its failure', async () => {
    expect(await native(() => 'result')()).toBe('result');
    const leaky = native(() => void (async () => setTimeout(noop, await 5))(), { flush: false });
    expect((await failureOf(leaky)).message).toBe('1 timer(s) still in the queue.');
  });

  it(
    'does not mind a rejection that is awaited',
    native(() => {
      let caught;
      void failureOf(() => Promise.reject('reason')).then((reason) => (caught = reason));
      flushMicrotasks();
      expect(caught).toBe('reason');
    }),
  );
});

describe('in Node, an async body', () => {
  it('reads a file, imports a module and asks a local server inside realAsync', fakeAsync(async () => {
    const work = realAsync(async () => {
      const server = createServer((_request, response) =>
        setTimeout(() => response.end('pong'), 5),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const answer = await (await fetch(`http://127.0.0.1:${server.address().port}`)).text();
      server.close();
      const { EOL } = await import('node:os');
      return [answer, typeof EOL, JSON.parse(await readFile('package.json')).name];
    });
    expect(await Promise.race([work, sleep(1, 'timeout')])).toEqual([
      'pong',
      'string',
      'zone-fake-async',
    ]);
  }));

  it('is told to use realAsync for callback I/O', async () => {
    const { message, cause } = await failureOf(
      fakeAsync(async () => readWithCallback('package.json', noop)),
    );
    expect(message).toBe('Unknown macroTask scheduled in fake async test: fs.readFile');
    expect(cause.message).toContain('realAsync()');
  });

  it('leaves other code on real time while it waits', async () => {
    const waiting = fakeAsync(async () => realSleep(30), { now: 0, stuckTimeout: 20_000 })();
    await sleep(1);
    expect(Date.now()).toBeGreaterThan(1e12);
    await waiting;
  });

  it('is refused as nested when it starts another after an await', fakeAsync(async () => {
    await sleep(1);
    expect(fakeAsync(noop)).toThrowError('fakeAsync() calls can not be nested');
  }));

  it('keeps a native poller in the background', fakeAsync(
    async () => {
      inBackground(async () => {
        for (;;) await sleep(10);
      });
      await sleep(35);
      expect(flush()).toBe(0);
    },
    { flush: false },
  ));
});

describe('a plain spec, once we have loaded zone.js,', () => {
  it('may still catch or await a rejection', async () => {
    Promise.reject(new Error('caught')).catch(noop);
    expect(await failureOf(() => Promise.reject('awaited'))).toBe('awaited');
    await sleep(2);
  });

  it('still has an unhandled rejection reported', async () => {
    spyOn(console, 'error');
    await jasmine.spyOnGlobalErrorsAsync(async (onError) => {
      Promise.reject(new Error('unhandled'));
      while (!onError.calls.any()) await sleep(1);
      expect(console.error).toHaveBeenCalledWith(new Error('unhandled'));
    });
  });
});
