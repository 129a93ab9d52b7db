// The requests of undici, the client behind Node's `fetch`. It queues them, and keeps its connections
// in a pool, so a request may be sent by code that is on no clock.
import type { Socket } from 'node:net';
import type { NodeTimeout } from '../platform/node-timeouts.js';
import { nativeTimers } from '../platform/real-time.js';
import { connectionsOf, type End } from './node-connections.js';
import { hear } from './node-events.js';
import { follow, isFollowing } from './node-limits.js';
import { type CurrentTime, perSpec, type VirtualTime, type WorkKind } from './source.js';

interface Request {
  readonly method: string;
  readonly origin: string | URL;
  readonly path: string;
  readonly upgrade?: string | null;
}

interface Exchange {
  readonly time: VirtualTime;
  /** Nothing, until it is sent. */
  end?: End;
  /** What had been read on the connection by then. */
  bytesRead?: number;
  isOver?: boolean;
}

interface Connecting {
  readonly connectParams: { readonly port: string };
  readonly socket: Socket;
}

const TICK = "fetch's own time limits";
/** One for each copy of undici. */
const ticks = new Set<NodeTimeout>();
const exchanges = new WeakMap<Request, Exchange>();
/** The sockets with a request under way, of whichever clock or none. */
const sockets = new WeakMap<Request, Socket>();
const busy = new WeakSet<Socket>();

/** A connection's keep-alive runs on the timers of the clock that made it, and so ends with that. */
const poolOf = perSpec((time) => {
  const pool = { sockets: new Set<Socket>(), openingPorts: [] as string[] };
  time.whenClosed(() => pool.sockets.forEach((socket) => busy.has(socket) || socket.destroy()));
  return pool;
});

/** The tick stays a real timeout that zone.js knows nothing of, and follows each clock in turn. */
export function setUndiciTick(args: readonly unknown[]): NodeTimeout {
  const tick = Reflect.apply(nativeTimers.setTimeout, globalThis, args) as NodeTimeout;
  ticks.add(tick);
  return tick;
}

export function followUndiciTick(tick: NodeTimeout, time: VirtualTime): void {
  ticks.add(tick);
  if (!isFollowing(tick)) follow(tick, time, TICK);
}

/** A request that has yet to be sent waits for a connection, or for its turn on one. */
function kindWhileQueued(time: VirtualTime, { origin }: Request): WorkKind | undefined {
  const { port, protocol } = new URL(origin);
  const number = Number(port || (protocol === 'https:' ? 443 : 80));
  const ends = [...connectionsOf(time).ends];
  if (!ends.some((end) => end.peer && end.route?.port === number)) return 'waiting';
  // Before its first request, undici compiles its parser on another thread.
  return poolOf(time).openingPorts.includes(port) ? 'short' : undefined;
}

function create(time: VirtualTime, request: Request): void {
  const place = time.realWork.here();
  if (!place) return;
  const exchange: Exchange = { time };
  exchanges.set(request, exchange);
  connectionsOf(time).ask({
    name: () => `The request ${request.method} ${request.path} to ${new URL(request.origin).host}`,
    place,
    isOpen() {
      const { end, isOver, bytesRead } = exchange;
      if (isOver || !end) return !isOver;
      // No event marks the end of a request for another protocol.
      return !end.peer && !!end.wire && (!request.upgrade || end.socket.bytesRead === bytesRead);
    },
    kind: () => (exchange.end ? exchange.end.waitKind : kindWhileQueued(time, request)),
  });
}

function finish({ request }: { request: Request }): void {
  busy.delete(sockets.get(request)!);
  const exchange = exchanges.get(request);
  if (exchange) exchange.isOver = true;
}

export function watchFetch(current: CurrentTime): void {
  const opened = ({ connectParams, socket }: Partial<Connecting>): void => {
    const time = current();
    if (!time) return;
    const { sockets, openingPorts } = poolOf(time);
    const index = openingPorts.indexOf(connectParams!.port);
    if (index >= 0) openingPorts.splice(index, 1);
    for (const old of sockets) if (old.destroyed) sockets.delete(old);
    if (socket) sockets.add(socket);
  };
  hear({
    'undici:request:create'({ request }: { request: Request }) {
      const time = current();
      for (const tick of ticks) follow(tick, time, TICK);
      if (time) create(time, request);
    },
    'undici:client:beforeConnect'({ connectParams }: Connecting) {
      const time = current();
      if (time) poolOf(time).openingPorts.push(connectParams.port);
    },
    'undici:client:connected': opened,
    'undici:client:connectError': opened,
    'undici:client:sendHeaders'({ request, socket }: { request: Request; socket: Socket }) {
      sockets.set(request, socket);
      busy.add(socket);
      const exchange = exchanges.get(request);
      const time = exchange?.time ?? current();
      if (!time) return;
      const end = connectionsOf(time).endOf(socket);
      end.isFramed = !request.upgrade;
      if (!exchange) return;
      exchange.end = end;
      exchange.bytesRead = socket.bytesRead;
    },
    'undici:request:trailers': finish,
    'undici:request:error': finish,
  });
}
