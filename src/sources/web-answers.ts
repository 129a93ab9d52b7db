// A browser's work that waits for an answer: from the network, a worker or IndexedDB.
import { realNow } from '../platform/real-time.js';
import { getter, listen, listenOnce, method } from '../platform/web-natives.js';
import { isNative, type VirtualCall, virtualMethod } from './patches.js';
import { type CurrentWork, workOf } from './real-work.js';
import type { Patch, Source, WorkList } from './source.js';
import { platformClass, type Tracker, watchClasses } from './web-classes.js';
import { type ListenerWatch, watchListeners } from './web-listeners.js';
import { loadingElements } from './web-loading.js';
import { inBrowser, promised, untilSettled } from './web-work.js';

/** Other code's message that has had no answer for so long is taken to need none. */
const ANSWER_WITHIN_MS = 1000;

interface Question {
  readonly asker: WorkList | undefined;
  readonly askedAt: number;
  readonly end: (() => void) | undefined;
}

/**
 * What a worker or a socket has been asked. Each message from it answers the oldest question. Those
 * of a hook or the runner count too, or their answers would be taken for the spec's.
 */
class Conversation {
  #questions: Question[] = [];
  #endStart: (() => void) | undefined;
  #isOver = false;

  constructor(peer: object) {
    listen(peer, ['open'], () => this.#endStart?.());
    listen(peer, ['message', 'messageerror'], () => this.#answer(1));
    listen(peer, ['error'], () => this.#answer(Infinity));
    listen(peer, ['close'], () => this.end());
  }

  start(end: () => void): void {
    this.#endStart?.();
    this.#endStart = end;
  }

  ask(asker: WorkList | undefined, name: string): void {
    if (this.#isOver) return;
    const askedAt = realNow();
    const isStale = (it: Question): boolean =>
      askedAt - it.askedAt > ANSWER_WITHIN_MS && (!it.asker || (!!asker && it.asker !== asker));
    while (this.#questions[0] && isStale(this.#questions[0])) this.#questions.shift();
    this.#questions.push({ asker, askedAt, end: asker?.start(name, 'waiting') });
    if (asker) this.#endStart?.();
  }

  end(): void {
    this.#isOver = true;
    this.#answer(Infinity);
  }

  #answer(count: number): void {
    this.#endStart?.();
    for (const { end } of this.#questions.splice(0, count)) end?.();
  }
}

const conversations = new WeakMap<object, Conversation>();

function conversationWith(peer: unknown): Conversation {
  const key = peer as object;
  if (!conversations.has(key)) conversations.set(key, new Conversation(key));
  return conversations.get(key)!;
}

/** Notes each message that is sent with this method, on the clock or off it. */
function questions(
  work: CurrentWork,
  name: string,
  key: string,
  isOpen: (peer: unknown) => boolean,
): Patch[] {
  return virtualMethod(
    platformClass(name)?.prototype,
    key,
    () => work,
    (_work, _args, real, self) => {
      real();
      if (isOpen(self)) conversationWith(self).ask(work(), `${name}.${key}`);
    },
  );
}

/** A worker does not say that it has started. The first listener is taken to wait for its word. */
function workers(): ListenerWatch {
  const known = new WeakSet<object>();
  return (worker, work) => {
    const isNew = !known.has(worker) && !conversations.has(worker);
    known.add(worker);
    if (isNew && work) conversationWith(worker).start(work.start('new Worker', 'waiting'));
  };
}

const terminates: Tracker = () => (_work, _args, real, self) => {
  real();
  conversationWith(self).end();
};

interface Sockets {
  readonly onListener: ListenerWatch;
  readonly close: Tracker;
  isOpen(socket: unknown): boolean;
}

function sockets(): Sockets {
  const stateOf = getter<number>(platformClass('WebSocket')?.prototype, 'readyState');
  const [CONNECTING, OPEN, CLOSING] = [0, 1, 2];
  return {
    onListener(socket, work) {
      if (!work || stateOf(socket) !== CONNECTING) return;
      conversationWith(socket).start(work.start('new WebSocket', 'waiting'));
    },
    isOpen: (socket) => stateOf(socket) === OPEN,
    close: (name) => (work, _args, real, self) => {
      real();
      if (stateOf(self) === CLOSING) listenOnce(self, ['close'], work.start(name, 'waiting'));
    },
  };
}

/** A transaction is waited for as a whole, as a cursor answers one request many times. */
function databases(): Record<'IDBRequest' | 'IDBTransaction', ListenerWatch> {
  const request = platformClass('IDBRequest')?.prototype;
  const [stateOf, transactionOf] = [getter(request, 'readyState'), getter(request, 'transaction')];
  const storeOf = method(platformClass('IDBTransaction')?.prototype, 'objectStore');
  const listed = new WeakSet<object>();

  function until(endings: readonly string[], target: object, work: WorkList, name: string): void {
    if (listed.has(target)) return;
    listed.add(target);
    listenOnce(target, endings, work.start(name, 'waiting'));
  }

  /** The standard checks this before it looks for the store. */
  function hasFinished(transaction: object): boolean {
    try {
      storeOf(transaction, '');
      return false;
    } catch (error) {
      return (error as DOMException).name === 'InvalidStateError';
    }
  }

  const onTransaction = (transaction: object, work: WorkList): void =>
    until(['complete', 'abort'], transaction, work, 'an IndexedDB transaction');

  return {
    IDBRequest(target, work) {
      if (!work || stateOf(target) !== 'pending') return;
      const transaction = transactionOf(target);
      if (transaction) onTransaction(transaction, work);
      else until(['success', 'error'], target, work, 'an IndexedDB request');
    },
    IDBTransaction(target, work) {
      if (work && !listed.has(target) && !hasFinished(target)) onTransaction(target, work);
    },
  };
}

export const webAnswers: Source = (current) => {
  if (!inBrowser) return [];
  const work = workOf(current);
  const { onListener, isOpen, close } = sockets();
  watchListeners(work, {
    Worker: workers(),
    WebSocket: onListener,
    ...databases(),
    ...loadingElements(),
  });
  const fetches: VirtualCall<WorkList> = (list, _args, real) =>
    untilSettled(real(), () => list.start('fetch', 'waiting'));
  return [
    ...(isNative(globalThis, 'fetch') ? virtualMethod(globalThis, 'fetch', work, fetches) : []),
    ...questions(work, 'WebSocket', 'send', isOpen),
    ...questions(work, 'Worker', 'postMessage', () => true),
    watchClasses(work, {
      HTMLImageElement: { decode: promised('waiting') },
      WebSocket: { close },
      Worker: { terminate: terminates },
    }),
  ];
};
