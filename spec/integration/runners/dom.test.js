// Plain specs on a DOM that is written in JavaScript. They pass alike with and without the setup.
import { expect, it, vi } from 'vitest';

const { fakeAsync, tick } = process.env.IN_SPEC ? await import('zone-fake-async') : {};
const { window, document } = globalThis;
const event = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));

it('has zone.js under the setup alone', () =>
  expect('Zone' in globalThis).toBe(Boolean(process.env.IN_SPEC)));

it('observes mutations', async () => {
  const node = document.createElement('p');
  const records = await new Promise((resolve) => {
    new window.MutationObserver(resolve).observe(node, { childList: true });
    node.append('a');
  });
  expect(records.map(({ type }) => type)).toEqual(['childList']);
});

it('keeps the methods of each observer that the DOM has', () => {
  for (const name of ['MutationObserver', 'IntersectionObserver', 'ResizeObserver'])
    if (window[name]) expect(new window[name](() => {}).disconnect).toBeTypeOf('function');
});

it('reads a file', async () => {
  const reader = new window.FileReader();
  reader.readAsText(new window.Blob(['text']));
  await event(reader, 'load');
  expect(reader.result).toBe('text');
});

it('calls listeners with each option', () => {
  const [node, controller, log] = [document.createElement('p'), new window.AbortController(), []];
  const removed = () => log.push('removed');
  node.addEventListener('click', () => log.push('once'), { once: true });
  node.addEventListener('click', () => log.push('signal'), { signal: controller.signal });
  node.addEventListener('click', { handleEvent: () => log.push('object') });
  node.addEventListener('click', removed);
  node.removeEventListener('click', removed);
  node.click();
  controller.abort();
  node.click();
  expect(log).toEqual(['once', 'signal', 'object', 'object']);
});

it('calls the handler of a property once, and forgets it', () => {
  const [node, handler] = [document.createElement('button'), vi.fn(() => {})];
  node.onclick = handler;
  expect(node.onclick).toBe(handler);
  node.click();
  node.onclick = null;
  node.click();
  expect(handler).toHaveBeenCalledOnce();
});

it("hears the window's events, and an event that bubbles", async () => {
  const heard = [event(window, 'resize'), event(window, 'message'), event(document, 'click')];
  window.dispatchEvent(new window.Event('resize'));
  window.postMessage('hello', '*');
  document.body.click();
  expect((await Promise.all(heard))[1].data).toBe('hello');
});

it('upgrades a custom element', () => {
  class Greeting extends window.HTMLElement {
    connectedCallback() {
      this.textContent = 'hello';
    }
  }
  const { connectedCallback } = Greeting.prototype;
  window.customElements.define('x-greeting', Greeting);
  document.body.innerHTML = '<x-greeting></x-greeting>';
  expect(document.body.textContent).toBe('hello');
  expect(Greeting.prototype.connectedCallback).toBe(connectedCallback);
});

it('runs and cancels frames and timeouts', async () => {
  const cancelled = vi.fn();
  window.cancelAnimationFrame(window.requestAnimationFrame(cancelled));
  window.clearTimeout(window.setTimeout(cancelled));
  expect(await new Promise((resolve) => window.requestAnimationFrame(resolve))).toBeTypeOf(
    'number',
  );
  await new Promise((resolve) => window.setTimeout(resolve, 2));
  expect(cancelled).not.toHaveBeenCalled();
});

it('opens and aborts a request', () => {
  const request = new window.XMLHttpRequest();
  request.open('GET', 'http://127.0.0.1/');
  expect(request.readyState).toBe(window.XMLHttpRequest.OPENED);
  request.abort();
});

it.runIf(fakeAsync)("puts a listener's timer and frame on the clock", () =>
  fakeAsync(() => {
    const [node, log] = [document.createElement('p'), []];
    node.addEventListener('click', () => {
      window.setTimeout(() => log.push('timeout'), 60_000);
      window.requestAnimationFrame(() => log.push('frame'));
    });
    node.click();
    tick(60_000);
    expect(log).toEqual(['frame', 'timeout']);
  })(),
);
