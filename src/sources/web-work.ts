// The short real work of the web's own classes, in browsers and in Node.
import { isThenable } from '../platform/continuations.js';
import { afterFirstRead } from '../platform/globals.js';
import { afterRealDelay, behindMessages } from '../platform/real-time.js';
import { nativeFinally } from '../platform/zone-internals.js';
import { type VirtualCall, virtualMethod } from './patches.js';
import { workOf } from './real-work.js';
import type { Patch, Source, WorkKind, WorkList } from './source.js';

/** Makes the call of a method, and lists its work under `name`. */
type Tracker = (name: string) => VirtualCall<WorkList>;

function tracked(work: WorkList, name: string, kind: WorkKind, result: unknown): unknown {
  // zone.js's promise comes from a polyfill, which is built on what we see already.
  if (!isThenable(result) || result instanceof Promise) return result;
  return nativeFinally(result, work.start(name, kind));
}

const promised: Tracker = (name) => (work, _args, real) => tracked(work, name, 'short', real());

/** Two turns of the event loop, in which the platform delivers what it had queued. */
function afterDelivery(end: () => void): void {
  behindMessages(() => behindMessages(end));
}

function isByteStream(stream: ReadableStream | null | undefined): boolean {
  try {
    stream?.getReader({ mode: 'byob' }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

/** The platform's own bodies are byte streams. Any other is fed by a script, perhaps from timers. */
const bodyRead: Tracker = (name) => (work, _args, real, self) => {
  const isFedByScript = !isByteStream((self as Body).body) && isByteStream(new Response('-').body);
  const result = real();
  if (isFedByScript) afterDelivery(work.start(name, 'short'));
  return tracked(work, name, isFedByScript ? 'open' : 'waiting', result);
};

function fileRead(name: string): VirtualCall<WorkList> {
  return (work, _args, real, self) => {
    const timerBefore = work.latestTimer;
    real();
    // A reader that is built on the global timers is on the clock.
    if (work.latestTimer !== timerBefore) return;
    const end = work.start(name, 'short');
    Zone.root.run(() => (self as FileReader).addEventListener('loadend', end, { once: true }));
  };
}

/** The receiver may never listen, so the work ends when a message that was sent later has arrived. */
function posted(follow: (end: () => void, self: object) => void): Tracker {
  return (name) => (work, _args, real, self) => {
    const result = real();
    Zone.root.run(follow, undefined, [work.start(name, 'short'), self]);
    return result;
  };
}

let broadcasts = 0;

/** A broadcast may go through another process, which a turn of the event loop does not wait for. */
function afterBroadcast(end: () => void, channel: object): void {
  const Channel = globalThis.BroadcastChannel;
  const name = `zone-fake-async ${(channel as BroadcastChannel).name} ${broadcasts++}`;
  const [sender, receiver] = [new Channel(name), new Channel(name)];
  receiver.onmessage = () => {
    sender.close();
    receiver.close();
    afterDelivery(end);
  };
  sender.postMessage(null);
}

const each = (names: string, tracker: Tracker): Record<string, Tracker> =>
  Object.fromEntries(names.split(' ').map((name) => [name, tracker]));

const BODY = each('arrayBuffer blob bytes formData json text', bodyRead);

const METHODS_OF: Readonly<Record<string, Record<string, Tracker>>> = {
  Blob: each('arrayBuffer bytes text', promised),
  BroadcastChannel: { postMessage: posted(afterBroadcast) },
  FileReader: each('readAsArrayBuffer readAsBinaryString readAsDataURL readAsText', fileRead),
  MessagePort: { postMessage: posted(afterDelivery) },
  Request: BODY,
  Response: BODY,
  SubtleCrypto: each(
    'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey',
    promised,
  ),
};

/** Node loads its whole HTTP client for these. */
const SLOW_TO_LOAD: readonly string[] = ['Request', 'Response'];

export const webWork: Source = (current) => {
  const work = workOf(current);
  const globals = globalThis as unknown as Record<string, { prototype?: object } | undefined>;
  // jsdom delivers a window's message from a real timeout.
  const toWindow = posted((end) => afterRealDelay(0, () => afterDelivery(end)));
  const patches: Patch[] = [
    ...virtualMethod(globalThis, 'postMessage', work, toWindow('postMessage')),
    ...virtualMethod(globalThis, 'fetch', work, (list, _args, real) =>
      tracked(list, 'fetch', 'open', real()),
    ),
  ];
  /** The class last seen under each name that has loaded. A test set-up may put in another. */
  const seen = new Map<string, unknown>();
  const covered = new WeakSet<object>();
  let inSpec = false;

  function cover(name: string): void {
    const prototype = globals[name]?.prototype;
    seen.set(name, globals[name]);
    if (!prototype || covered.has(prototype)) return;
    covered.add(prototype);
    for (const [method, tracker] of Object.entries(METHODS_OF[name]!)) {
      const added = virtualMethod(prototype, method, work, tracker(`${name}.${method}`));
      patches.push(...added.filter((patch) => patch.restore));
      if (inSpec) for (const patch of added) patch.install();
    }
  }

  for (const name of Object.keys(METHODS_OF)) {
    if (!SLOW_TO_LOAD.includes(name) || !afterFirstRead(name, () => cover(name))) cover(name);
  }

  return [
    {
      install() {
        inSpec = true;
        seen.forEach((found, name) => globals[name] === found || cover(name));
        for (const patch of patches) patch.install();
      },
      restore() {
        inSpec = false;
        for (const patch of patches) patch.restore?.();
      },
    },
  ];
};
