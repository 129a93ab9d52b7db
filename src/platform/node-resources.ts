// What Node's async resources stand for. Their types and fields are private.
import { builtin } from '#host';
import type { Switch } from './continuations.js';
import type { NodeTimeout } from './node-timeouts.js';

/** Work that ends with one callback. */
export interface NodeRequest {
  readonly name: string;
  /** Whether it depends on nothing outside this machine. */
  readonly isLocal: boolean;
  /** Says no if the callback will never come. */
  readonly isPending?: () => boolean;
}

export interface ResourceWatcher {
  /** Whether the running code's requests are of any concern. */
  wantsRequests(): boolean;
  /** Returns what to call when the request ends. */
  request(request: NodeRequest): () => void;
  timeout(timeout: NodeTimeout): void;
  http2(handle: object, isSession: boolean): void;
  /** Something that may stay open has been made, such as a socket. */
  open(type: string): void;
}

/** Each type has some of these, and not always by the time that it is announced. */
interface Resource {
  readonly ondone?: unknown;
  readonly hostname?: string;
  readonly address?: string;
  readonly _destroyed?: boolean;
  getAsyncId(): number;
  write?: unknown;
}

const CRYPTO_JOB =
  /^(ARGON2|CHECKPRIME|CIPHER|DERIVEBITS|HASH|KEY\w+|PBKDF2|RANDOM\w+|SCRYPT|SIGN|VERIFY)REQUEST$/;
const OPEN_ENDED = /WRAP$|^(WORKER|MESSAGEPORT|HTTP\w+|UNDICI\w+)$/;
const THIS_MACHINE = /^(localhost|(::ffff:)?127(\.\d+){3}|0\.0\.0\.0|::1?)$/;

export function isThisMachine(host: string | undefined): boolean {
  return THIS_MACHINE.test(host ?? '');
}

/** One that Node refuses at once is destroyed, which takes its id. */
function networkRequest(name: string, host: string | undefined, resource: Resource): NodeRequest {
  return { name, isLocal: isThisMachine(host), isPending: () => resource.getAsyncId() !== -1 };
}

function requestOf(type: string, resource: Resource): NodeRequest | undefined {
  const { hostname, address } = resource;
  switch (type) {
    case 'FSREQCALLBACK':
      // Node's own reads of a file as a stream, as for a `Blob`, are never given a callback.
      // From Node 26, a whole file is read, written or copied by a job, whose callback is `ondone`.
      return {
        name: 'A file system call',
        isLocal: true,
        isPending: () => 'oncomplete' in resource || 'ondone' in resource,
      };
    case 'FSREQPROMISE':
    case 'FILEHANDLECLOSEREQ':
      return { name: 'A file system call', isLocal: true };
    case 'Immediate':
      return { name: 'A real setImmediate', isLocal: true, isPending: () => !resource._destroyed };
    case 'GETADDRINFOREQWRAP':
      return networkRequest(`A DNS lookup of ${hostname}`, hostname, resource);
    case 'GETNAMEINFOREQWRAP':
    case 'QUERYWRAP':
      return networkRequest(`A DNS query for ${hostname}`, undefined, resource);
    case 'TCPCONNECTWRAP':
      return networkRequest(`A connection to ${address}`, address, resource);
    case 'PIPECONNECTWRAP':
      return networkRequest(`A connection to ${address}`, 'localhost', resource);
  }
  if (!CRYPTO_JOB.test(type)) return undefined;
  // A synchronous job is never given a callback.
  return { name: 'A crypto call', isLocal: true, isPending: () => resource.ondone !== undefined };
}

let cancelLatestRequest: (() => void) | undefined;

/** Node makes a file request before it checks the arguments, and says nothing if it then throws. */
export function cancellingIfRefused<T>(call: () => T): T {
  cancelLatestRequest = undefined;
  try {
    return call();
  } catch (error) {
    (cancelLatestRequest as (() => void) | undefined)?.();
    throw error;
  } finally {
    cancelLatestRequest = undefined;
  }
}

/** Shows `watcher` Node's async resources while the result is enabled. */
export function watchNodeResources(watcher: ResourceWatcher): Switch {
  const { createHook } = builtin('async_hooks') as typeof import('node:async_hooks');
  const endings = new Map<number, () => void>();
  const forget = (id: number): false => {
    if (endings.delete(id) && endings.size === 0) ender.disable();
    return false;
  };
  const finish = (id: number): void => {
    endings.get(id)?.();
    forget(id);
  };
  // It is called for every promise too, so it is on only while there is something to end.
  const ender = createHook({ before: finish });
  const start = (id: number, request: NodeRequest): void => {
    const isPending = request.isPending && (() => request.isPending!() || forget(id));
    endings.set(id, watcher.request({ ...request, isPending }));
    cancelLatestRequest = () => finish(id);
    ender.enable();
  };
  const hook = createHook({
    init(id, type, _trigger, resource: Resource) {
      if (type === 'PROMISE' || type === 'VirtualTask' || type === 'TickObject') return;
      if (type === 'Timeout') return watcher.timeout(resource as unknown as NodeTimeout);
      if (type === 'ZLIB') {
        // One resource serves a whole stream, and is at work from each write until its callback.
        resource.write = function (this: object, ...args: unknown[]): unknown {
          if (watcher.wantsRequests()) start(id, { name: 'A zlib call', isLocal: true });
          return Reflect.apply(Object.getPrototypeOf(this).write, this, args);
        };
      }
      if (!watcher.wantsRequests()) return;
      const request = requestOf(type, resource);
      if (request) return start(id, request);
      if (type === 'HTTP2SESSION' || type === 'HTTP2STREAM')
        watcher.http2(resource, type === 'HTTP2SESSION');
      if (OPEN_ENDED.test(type)) watcher.open(type);
    },
  });
  return {
    enable: () => hook.enable(),
    disable() {
      endings.clear();
      ender.disable();
      hook.disable();
    },
  };
}
