import { JSDOM } from 'jsdom';

const { window } = new JSDOM('', { pretendToBeVisual: true });
Object.assign(globalThis, { window, document: window.document });
const { fakeAsync, pendingTasks, tick } = await import('zone-fake-async');

const log = [];
fakeAsync(() => {
  const start = window.performance.now();
  process.nextTick(() => log.push('tick'));
  window.setTimeout(() => log.push('timeout'), 5);
  const id = window.setInterval(() => log.push('interval'), 15);
  window.requestAnimationFrame(() => log.push('frame'));
  tick(40);
  window.clearInterval(id);
  log.push(Math.round(window.performance.now() - start), pendingTasks().length);
})();
console.log(JSON.stringify(log));
