// The real work of the web's own classes that ends by itself, in browsers and in Node.
import { isThenable, tracksContinuations } from '../platform/continuations.js';
import { afterDelivery, afterRealDelay, realNow } from '../platform/real-time.js';
import { getter, listening, messaging, method } from '../platform/web-natives.js';
import { nativeMicrotask, thenOfItsKind } from '../platform/zone-internals.js';
import { swap } from './patches.js';
import { type CurrentWork, workOf } from './real-work.js';
import type { Patch, Source, WorkKind } from './source.js';
import { each, type Tracker, watchClasses, type WebClass } from './web-classes.js';

/** Node's network is seen by its sockets, which know whether the other end is on the clock. */
export const inBrowser: boolean = !tracksContinuations;

/** Lists work, with `start`, until `result` settles. */
export function untilSettled(result: unknown, start: () => () => void): unknown {
  if (!isThenable(result)) return result;
  const end = start();
  const pass = (value: unknown): unknown => (end(), value);
  return thenOfItsKind(result, pass, (error) => {
    throw pass(error);
  });
}

export function promised(kind: WorkKind): Tracker {
  return (name) => (work, _args, real) => untilSettled(real(), () => work.start(name, kind));
}

/** The platform's own bodies are byte streams, where it has those. Any other is fed by a script. */
function scriptFeeds(owner: WebClass): (message: unknown) => boolean {
  const bodyOf = getter<object | undefined>(owner.prototype, 'body');
  const getReader = method(globalThis.ReadableStream?.prototype, 'getReader');
  const releaseLock = method(globalThis.ReadableStreamBYOBReader?.prototype, 'releaseLock');
  function hasBytes(message: unknown): boolean {
    try {
      const body = bodyOf(message);
      if (body) releaseLock(getReader(body, { mode: 'byob' }));
      return true;
    } catch {
      return false;
    }
  }
  // Both a `Request` and a `Response` get a body from these arguments.
  const sample = (): unknown => Reflect.construct(owner, ['data:,', { method: 'PUT', body: '-' }]);
  return (message) => !hasBytes(message) && hasBytes(sample());
}

const bodyRead: Tracker = (name, owner) => {
  const typeOf = getter<ResponseType | undefined>(owner.prototype, 'type');
  const isFedByScript = scriptFeeds(owner);
  return (work, _args, real, self) => {
    const wasFetched = self instanceof owner && (typeOf(self) ?? 'default') !== 'default';
    if (wasFetched && inBrowser) return untilSettled(real(), () => work.start(name, 'waiting'));
    const kind = wasFetched || isFedByScript(self) ? 'open' : 'short';
    return untilSettled(real(), () => {
      if (kind === 'open') afterDelivery(work.start(name, 'short'));
      // A script may feed a byte stream too, perhaps from timers.
      return work.start(name, kind, { mayNeedClock: true });
    });
  };
};

const fileRead: Tracker = (name, { prototype }) => {
  const stateOf = getter<number>(prototype, 'readyState');
  const listen = listening(prototype);
  const LOADING = 1;
  return (work, _args, real, self) => {
    const timerBefore = work.latestTimer;
    real();
    // A reader that is built on the global timers is on the clock.
    if (work.latestTimer !== timerBefore) return;
    const end = work.start(name, 'short');
    // The `loadend` of one read may come after the next has begun.
    const stop = listen(self, ['loadend'], () => stateOf(self) === LOADING || (stop(), end()));
  };
};

/** The receiver may never listen, so the work ends when a message that was sent later has arrived. */
function posted(follower: (owner: WebClass) => (end: () => void) => void): Tracker {
  return (name, owner) => {
    const follow = follower(owner);
    return (work, _args, real) => {
      const result = real();
      follow(work.start(name, 'short'));
      return result;
    };
  };
}

let broadcasts = 0;

/** In a browser it may go through another process, which a turn of the event loop does not wait for. */
function broadcastFollower(Channel: WebClass): (end: () => void) => void {
  if (!inBrowser) return afterDelivery;
  const { post, close, onMessage } = messaging(Channel.prototype);
  return (end) => {
    const name = `zone-fake-async ${realNow()} ${broadcasts++}`;
    const [sender, receiver] = [0, 1].map(() => Reflect.construct(Channel, [name]) as object);
    onMessage(receiver, () => {
      close(sender);
      close(receiver);
      afterDelivery(end);
    });
    post(sender);
  };
}

/**
 * A message's `source` is the window that made the call, so we only note that a call is coming.
 * WebKit takes even that for a call of ours, so it is in place only during a spec.
 */
function windowMessages(work: CurrentWork): Patch[] {
  const real: unknown = globalThis.postMessage;
  if (typeof real !== 'function') return [];
  const noting = new Proxy(real, {
    get apply() {
      const end = work()?.start('postMessage', 'short');
      // jsdom delivers from a real timeout, which ours must follow.
      if (end) nativeMicrotask(() => afterRealDelay(0, () => afterDelivery(end)));
      return undefined;
    },
  } as object);
  return [swap(globalThis, 'postMessage', real, noting)];
}

const BODY = each('arrayBuffer blob bytes formData json text', bodyRead);

export const webWork: Source = (current) => {
  const work = workOf(current);
  return [
    ...windowMessages(work),
    watchClasses(work, {
      Blob: each('arrayBuffer bytes text', promised('short')),
      BroadcastChannel: { postMessage: posted(broadcastFollower) },
      FileReader: each('readAsArrayBuffer readAsBinaryString readAsDataURL readAsText', fileRead),
      MessagePort: { postMessage: posted(() => afterDelivery) },
      Request: BODY,
      Response: BODY,
      SubtleCrypto: each(
        'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey',
        promised('short'),
      ),
    }),
  ];
};
