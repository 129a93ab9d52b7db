// Node loads `Response` when it is first read. Here a double comes and goes before that.
// From Node 22 on, it has no getter through which to hear of that.
const hasGetter = Boolean(globalThis.__lookupGetter__('Response'));
const { fakeAsync } = await import('zone-fake-async');

const isLoaded = () => process.moduleLoadList.some((name) => name.endsWith('undici/undici'));
fakeAsync(() => {})();
const loadedEarly = hasGetter && isLoaded();

const found = Object.getOwnPropertyDescriptor(globalThis, 'Response');
const text = () => {};
globalThis.Response = Object.assign(function () {}, { prototype: { text } });
fakeAsync(() => {})();
const doubleIsIntact = Response.prototype.text === text;
Object.defineProperty(globalThis, 'Response', found);

const readForEver = async () => await new Response(new ReadableStream()).text();
const { message } = await fakeAsync(readForEver, { stuckTimeout: 10 })().catch((error) => error);
console.log(JSON.stringify({ loadedEarly, doubleIsIntact, message }));
