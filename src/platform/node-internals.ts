// Every use of Node's private API is here. spec/node/node-internals.spec.js pins each one.
import { builtin } from '#host';

/**
 * Runs the native promise callbacks that are ready, synchronously. It does nothing when called from
 * inside a microtask. Deprecated (DEP0134), and missing outside Node.
 */
export const runNativeMicrotasks: (() => void) | undefined = (
  globalThis.process as { _tickCallback?: () => void } | undefined
)?._tickCallback;

/** Node's own `clearImmediate` miscounts its queue, and hangs, unless a stranger carries this. */
export function hideFromNativeClear(prototype: object): void {
  Object.defineProperty(prototype, '_destroyed', { value: true });
}

export interface RequestWatcher {
  /** Work for the thread pool begins. Returns what to call when it ends, if anybody cares. */
  start(name: string, isPending?: () => boolean): (() => void) | undefined;
  /** Something that may stay open has been made, such as a socket. */
  open(type: string): void;
}

export interface Switch {
  enable(): unknown;
  disable(): unknown;
}

const FILE_REQUEST = /^(FSREQ|FILEHANDLECLOSEREQ)/;
const CRYPTO_JOB =
  /^(ARGON2|CHECKPRIME|CIPHER|DERIVEBITS|HASH|KEY\w+|PBKDF2|RANDOM\w+|SCRYPT|SIGN|VERIFY)REQUEST$/;
const OPEN_ENDED = /WRAP$|^(WORKER|MESSAGEPORT|HTTP\w+|UNDICI\w+)$/;

/** Shows `watcher` Node's async resources, by their types, while the result is enabled. */
export function watchNodeRequests(watcher: RequestWatcher): Switch | undefined {
  const hooks = builtin('async_hooks') as typeof import('node:async_hooks') | undefined;
  const endings = new Map<number, () => void>();
  // It is called for every promise too, so it is on only while there is something to end.
  const ender = hooks?.createHook({
    before(id) {
      endings.get(id)?.();
      if (endings.delete(id) && endings.size === 0) ender!.disable();
    },
  });
  const start = (id: number, name: string, isPending?: () => boolean): void => {
    const end = watcher.start(name, isPending);
    if (!end) return;
    endings.set(id, end);
    ender!.enable();
  };
  const hook = hooks?.createHook({
    init(id, type, _trigger, resource: { ondone?: unknown; write?: unknown }) {
      if (type === 'PROMISE' || type === 'VirtualTask') return;
      if (FILE_REQUEST.test(type)) start(id, 'A file system call');
      // A synchronous job is never given a callback.
      else if (CRYPTO_JOB.test(type))
        start(id, 'A crypto call', () => resource.ondone !== undefined);
      else if (OPEN_ENDED.test(type)) watcher.open(type);
      else if (type === 'ZLIB') {
        // One resource serves a whole stream, and is at work from each write until its callback.
        resource.write = function (this: object, ...args: unknown[]): unknown {
          start(id, 'A zlib call');
          return Reflect.apply(Object.getPrototypeOf(this).write, this, args);
        };
      }
    },
  });
  const disable = (): void => {
    endings.clear();
    ender!.disable();
    hook!.disable();
  };
  return hook && { enable: () => hook.enable(), disable };
}
