// A project with a DOM and no zone.js, which may turn out to use zones.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('');
const { document, EventTarget, FileReader, MutationObserver, customElements } = window;
const made = [];
class IntersectionObserver {
  constructor() {
    made.push('an observer');
  }
  observe() {}
}
const theirs = { FileReader, MutationObserver, IntersectionObserver, fetch() {}, alert() {} };
const { define } = customElements;
// As Vitest does, which leaves Node's AbortSignal in place.
Object.assign(globalThis, theirs, { document, EventTarget, customElements });
Object.assign(globalThis, { window: globalThis, HTMLElement: window.HTMLElement });

await import('zone-fake-async/setup');

const [next] = process.argv.slice(2);
if (next === 'a double, then NgZone') globalThis.FileReader = theirs.FileReader = class {};
if (next === 'zone.js/testing') await import('zone.js/testing');
if (next.endsWith('NgZone')) Zone.assertZonePatched();

const replaced = Object.keys(theirs).filter((name) => globalThis[name] !== theirs[name]);
if (customElements.define !== define) replaced.push('define');

const observedIn = await new Promise((resolve) => {
  const observe = () => new globalThis.MutationObserver(() => resolve(Zone.current.name));
  Zone.current.fork({ name: 'its own' }).run(observe).observe(document.body, { childList: true });
  document.body.append('text');
});

let heard = 0;
const controller = new AbortController();
// jsdom would refuse the signal itself, but zone.js does not pass it on.
document.addEventListener('ping', () => heard++, { signal: controller.signal });
document.dispatchEvent(new window.Event('ping'));
controller.abort();
document.dispatchEvent(new window.Event('ping'));

console.log(JSON.stringify({ replaced, made, keepsZone: observedIn === 'its own', heard }));
