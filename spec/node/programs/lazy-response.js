// Node loads `Response` when it is first read. Here a double comes and goes before that.
import { fakeAsync } from 'zone-fake-async';

const isLoaded = () => process.moduleLoadList.some((name) => name.endsWith('undici/undici'));
fakeAsync(() => {})();
const loadedEarly = isLoaded();

const found = Object.getOwnPropertyDescriptor(globalThis, 'Response');
const text = () => {};
globalThis.Response = Object.assign(function () {}, { prototype: { text } });
fakeAsync(() => {})();
const doubleIsIntact = Response.prototype.text === text;
Object.defineProperty(globalThis, 'Response', found);

const readForEver = async () => await new Response(new ReadableStream()).text();
const { message } = await fakeAsync(readForEver, { stuckTimeout: 10 })().catch((error) => error);
console.log(JSON.stringify({ loadedEarly, doubleIsIntact, message }));
