// Plain specs with native await, in a browser.
import 'zone-fake-async/auto';
import { findByText } from '@testing-library/dom';
import { realAsync, tick } from 'zone-fake-async';
import { realSleep, sleep } from '../../support/helpers.js';

const HOUR = 3_600_000;
const eventOf = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
const inTime = (work) => Promise.race([work.then(() => true), sleep(20_000, false)]);

describe('a plain spec', () => {
  let left = 0;

  it('sleeps for hours, and leaves its timers running', async () => {
    const start = Date.now();
    const before = left;
    setTimeout(() => left++, 1.5 * HOUR);
    await sleep(HOUR);
    await sleep(HOUR);
    expect([Date.now() - start, left - before]).toEqual([2 * HOUR, 1]);
  });

  it('calls done from its thousandth frame', (done) => {
    let frames = 0;
    (function onFrame() {
      if (++frames < 1000) return void requestAnimationFrame(onFrame);
      expect(frames).toBe(1000);
      done();
    })();
  });

  it('lets time pass in a loop of timeouts with no delay, as real time does', async () => {
    async function isReadyInTime() {
      let isReady = false;
      void sleep(40).then(() => (isReady = true));
      for (let tries = 0; tries < 30 && !isReady; tries++) await sleep(0);
      return isReady;
    }
    expect([await isReadyInTime(), await realAsync(isReadyInTime)]).toEqual([true, true]);
  });

  it('has the verbs after an await', async () => {
    await null;
    const fired = jasmine.createSpy();
    setTimeout(fired, HOUR);
    tick(HOUR);
    expect(fired).toHaveBeenCalled();
  });

  it('waits for a request, a worker and a database', async () => {
    expect(await inTime(fetch(location.href).then((response) => response.text()))).toBeTrue();
    const worker = new Worker(URL.createObjectURL(new Blob(['postMessage(1)'])));
    expect(await inTime(eventOf(worker, 'message'))).toBeTrue();
    worker.terminate();
    expect(await inTime(eventOf(indexedDB.open('auto'), 'success'))).toBeTrue();
  });

  it('waits for an XMLHttpRequest', async () => {
    const request = new XMLHttpRequest();
    request.open('GET', `${globalThis.__karma__.config.webServer}/text`);
    request.send();
    expect(await inTime(eventOf(request, 'load'))).toBeTrue();
  });

  it('finds text that comes after a minute', async () => {
    const container = document.createElement('p');
    setTimeout(() => (container.textContent = 'Done'), 60_000);
    expect(await findByText(container, 'Done', {}, { timeout: 70_000 })).toBe(container);
  });

  it('has real time inside realAsync', async () => {
    const real = realSleep(5).then(() => 'real');
    expect(await realAsync(async () => Promise.race([real, sleep(200)]))).toBe('real');
    await sleep(HOUR);
  });
});

describe('a wrong spec', () => {
  const wrong = () => {
    throw new Error('wrong on purpose');
  };

  it('fails by a timer', () => sleep(2 * HOUR, setTimeout(wrong, HOUR)));

  it('fails by a dropped rejection', () => sleep(HOUR, void sleep(5).then(wrong)));

  it('fails by a dropped async function', () =>
    sleep(HOUR, void (async () => wrong(await sleep(5)))()));

  it('fails by a done that never comes', (done) => clearTimeout(setTimeout(done, HOUR)), 200);
});
