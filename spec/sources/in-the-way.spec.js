import { fakeAsync } from 'zone-fake-async';
import { inNode, noop, sleep } from '../support/helpers.js';
import { leftAfterSpec, replacedForGood, replacedInSpec } from '../support/replaced.js';

const fromZero = fakeAsync.wrap({ now: 0, stuckTimeout: 20_000 });
const namesOf = (list) => list.map(({ name }) => name);

/** As on zone.js, a clock takes the place of a double or a spy of these. */
const DISPLACED = /^globalThis\.(setTimeout|setInterval|Date)$|^Date\.prototype\.constructor$/;

/** These also note what a plain spec sends, and the platform does not ask who calls them. */
const ALWAYS_NOTED = ['WebSocket.prototype.send', 'Worker.prototype.postMessage'];

const shapeOf = ({ value, get, set, ...flags }) => ({
  ...flags,
  parts: [value, get, set].map((it) => it && [typeof it, it.name, it.length, Object.keys(it)]),
});

/** How a call with no arguments ends, and in a browser how many frames lie under its error. */
function outcomeOf({ value, get }, owner, countsFrames) {
  // What a method writes on a prototype would stay there, for all instances.
  const self = Object.hasOwn(owner, 'constructor') ? Object.create(owner) : owner;
  const { stackTraceLimit } = Error;
  // A stack that is cut off has the same length with a frame of ours as without.
  Error.stackTraceLimit = Infinity;
  try {
    const result = Reflect.apply(value ?? get, self, []);
    result?.catch?.(noop);
    return { returned: Object.prototype.toString.call(result) };
  } catch ({ message, stack }) {
    return { message, frames: countsFrames && stack.split('\n').length };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Puts `value` in place for one spec, as a hook does. */
function putIn(owner, key, value) {
  const found = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, { configurable: true, writable: true, value });
  undo.push(() => Object.defineProperty(owner, key, found));
}
let undo;

/** An object that notes each use of itself. */
const recorder = (uses) => new Proxy({}, { get: (_target, key) => void uses.push(key) });

const event = (target, type) => new Promise((resolve) => (target[`on${type}`] = resolve));
const real = { BroadcastChannel, Response, Blob, FileReader: globalThis.FileReader };

/** Has the platform do each kind of work for which we send messages or listen ourselves. */
async function useThePlatform() {
  const { port1, port2 } = new MessageChannel();
  const [sender, receiver] = [0, 1].map(() => new real.BroadcastChannel('in the way'));
  const arrivals = [event(port1, 'message'), event(receiver, 'message')];
  port2.postMessage(1);
  sender.postMessage(1);
  if (!inNode) {
    const [reader, image] = [new real.FileReader(), new Image()];
    const worker = new Worker('data:text/javascript,onmessage = () => postMessage(1)');
    const deletion = indexedDB.deleteDatabase('in the way');
    arrivals.push(event(reader, 'loadend'), event(image, 'error'), event(deletion, 'success'));
    arrivals.push(event(worker, 'message').then(() => worker.terminate()));
    reader.readAsText(new real.Blob(['a']));
    image.src = 'data:,';
    worker.postMessage(1);
  }
  await Promise.all([...arrivals, new real.Response('a').text(), sleep(1)]);
  for (const end of [port1, sender, receiver]) end.close();
}

/** Spies on these methods. Resolves with how often `run` has called each. */
async function callsDuring(methods, run) {
  const calls = {};
  for (const { name, owner, key } of methods) {
    const count =
      (use) =>
      (...args) => ((calls[name] = (calls[name] ?? 0) + 1), use(...args));
    const traps = { apply: count(Reflect.apply), construct: count(Reflect.construct) };
    putIn(owner, key, new Proxy(owner[key], traps));
  }
  await run();
  while (undo.length > 0) undo.pop()();
  return calls;
}

describe('what the library replaces or wraps', () => {
  beforeEach(() => (undo = []));
  afterEach(() => undo.reverse().forEach((step) => step()));

  it('is found by comparing', () => {
    const expected = ['globalThis.setTimeout', 'Blob.prototype.text', 'Response.prototype.json'];
    expect(namesOf(replacedForGood)).toEqual(jasmine.arrayContaining(expected));
    expect(namesOf(replacedInSpec)).toEqual(jasmine.arrayContaining(namesOf(replacedForGood)));
  });

  it('is the same after a spec as before it', () => {
    expect(namesOf(leftAfterSpec)).toEqual(namesOf(replacedForGood));
  });

  for (const { name, owner, was, is } of replacedForGood) {
    it(`has its own shape and does its own job in a plain spec: ${name}`, () => {
      expect(shapeOf(is)).toEqual(shapeOf(was));
      // A browser asks who is calling, unless zone.js is in between already.
      const isNative =
        /\[native code]/.test(was.value) && !was.value[Zone.__symbol__('OriginalDelegate')];
      const isDirect = !inNode && isNative && !ALWAYS_NOTED.includes(name);
      // WebKit shows a frame even for a proxy with no traps.
      const reference = isDirect ? { value: new Proxy(was.value, {}) } : was;
      const [ours, theirs] = [is, reference].map((property) =>
        outcomeOf(property, owner, isDirect),
      );
      expect(ours).toEqual(theirs);
    });
  }

  const methods = replacedInSpec.filter(({ name, was }) => was.value && !DISPLACED.test(name));
  const MARK = { from: 'the spec' };

  for (const { name, owner, key, was } of methods) {
    it(`leaves a hook's double, and what that returns, alone: ${name}`, async () => {
      const uses = [];
      const result = recorder(uses);
      function double(...args) {
        // Node itself goes on using some of them.
        if (args[0] !== MARK) return Reflect.apply(was.value, this, args);
        uses.push(args);
        return result;
      }
      putIn(owner, key, double);
      const call = () => expect(owner[key](MARK) === result).toBe(true);
      fromZero(call)();
      await fromZero(async () => (call(), await sleep(60_000), call()))();
      expect(uses).toEqual([[MARK], [MARK], [MARK]]);
      expect(owner[key]).toBe(double);
    });
  }

  const classOf = ({ name }) => name.match(/^(\w+)\.prototype\./)?.[1];
  const classes = [...new Set(methods.map(classOf))].filter(Boolean);

  for (const name of classes) {
    const members = methods.filter((method) => classOf(method) === name);
    it(`leaves a hook's double of the whole class alone: ${name}`, async () => {
      const uses = [];
      const result = recorder(uses);
      const own = Object.fromEntries(members.map(({ key }) => [key, () => result]));
      function Double() {
        uses.push('new');
        return new Proxy(this, { get: (self, key) => (uses.push(key), self[key]) });
      }
      Object.assign(Double.prototype, own);
      putIn(globalThis, name, Double);
      const keys = Object.keys(own);
      const useIt = () => {
        const instance = new globalThis[name]();
        for (const key of keys) expect(instance[key]() === result).toBe(true);
      };
      fromZero(useIt)();
      await fromZero(async () => (useIt(), await sleep(60_000)))();
      expect(uses).toEqual(['new', ...keys, 'new', ...keys]);
      expect({ ...Double.prototype }).toEqual(own);
    });
  }

  it('shows spies the same calls on the clock as in a plain spec', async () => {
    // Node dispatches through this method, for the leftovers of other specs too.
    const NOT_A_CALL = ['constructor', 'dispatchEvent'];
    const neighbours = ['EventTarget', 'ReadableStream', 'Element', 'IDBTransaction'];
    const spied = [...classes, ...neighbours]
      .filter((name) => globalThis[name])
      .flatMap((name) => [
        ...(name in real ? [{ name, owner: globalThis, key: name }] : []),
        ...Object.entries(Object.getOwnPropertyDescriptors(globalThis[name].prototype))
          .filter(([key, { value }]) => typeof value === 'function' && !NOT_A_CALL.includes(key))
          .map(([key]) => ({ name: `${name}.${key}`, owner: globalThis[name].prototype, key })),
      ]);
    const plain = await callsDuring(spied, useThePlatform);
    expect(plain['BroadcastChannel.postMessage']).toBe(1);
    expect(await callsDuring(spied, fromZero(useThePlatform))).toEqual(plain);
  });

  for (const { name, owner, key } of methods) {
    it(`shows a spy the spec's call, and no other: ${name}`, async () => {
      const spy = spyOn(owner, key).and.callThrough();
      const callOnce = () => {
        spy.calls.reset();
        outcomeOf({ value: owner[key] }, owner);
        return spy.calls.count();
      };
      expect([fromZero(callOnce)(), await fromZero(async () => callOnce())()]).toEqual([1, 1]);
    });
  }
});
