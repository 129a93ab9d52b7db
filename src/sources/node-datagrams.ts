// UDP. A datagram is work until it reaches a socket on the clock, or else until its sender hears back.
import type { Socket } from 'node:dgram';
import { builtin } from '#host';
import { isThisMachine } from '../platform/node-resources.js';
import { aroundEmit, hear } from './node-events.js';
import { virtualExports } from './node-modules.js';
import type { VirtualCall } from './patches.js';
import { type CurrentTime, type Patch, perSpec, type WorkPlace } from './source.js';

const socketsOn = perSpec(() => new Set<Socket>());
/** The way to end each piece that waits for a socket to hear something, oldest first. */
const awaited = new WeakMap<Socket, Set<() => void>>();

function awaitedAt(socket: Socket): Set<() => void> {
  if (awaited.has(socket)) return awaited.get(socket)!;
  const ends = new Set<() => void>();
  awaited.set(socket, ends);
  aroundEmit(socket, (emit, event) => {
    for (const end of event === 'message' || event === 'error' || event === 'close' ? ends : []) {
      ends.delete(end);
      end();
      if (event !== 'close') break;
    }
    return emit();
  });
  return ends;
}

/** Node throws for a socket that is not bound, and has no way to ask first. */
function portOf(socket: Socket): number | undefined {
  try {
    return socket.address().port;
  } catch {
    return undefined;
  }
}

/** `send` takes an offset and a length or not, and then a port and a host unless it is connected. */
function destination(socket: Socket, args: readonly unknown[]): { port: number; address: string } {
  const rest = args.slice(1).filter((arg) => arg !== undefined && typeof arg !== 'function');
  const hasRange = typeof rest[1] === 'number';
  const [port, address] = hasRange ? rest.slice(2) : rest;
  if (port === undefined) return socket.remoteAddress();
  return { port: Number(port), address: (address as string | undefined) || 'localhost' };
}

/** Node puts off what is sent before the socket is bound, and then calls `send` again for each. */
const putOff = new WeakMap<Socket, (WorkPlace | undefined)[]>();

const send: VirtualCall = (time, args, real, self) => {
  real();
  const sender = self as Socket;
  const earlier = putOff.get(sender) ?? [];
  if (portOf(sender) === undefined)
    return void putOff.set(sender, [...earlier, time.realWork.here()]);
  const place = earlier.length > 0 ? earlier.shift() : time.realWork.here();
  if (!place) return;
  const { port, address } = destination(sender, args);
  const receiver = isThisMachine(address) && [...socketsOn(time)].find((it) => portOf(it) === port);
  const name = `A datagram to ${address}:${port}`;
  const ends = awaitedAt(receiver || sender);
  // A socket that only sends, as one for metrics does, wants no answer.
  const isPending = (): boolean => sender.listenerCount('message') > 0 || !ends.delete(end);
  const end = receiver
    ? // It may be dropped on the way.
      time.realWork.start(name, 'short', { place, mayNeedClock: true })
    : time.realWork.start(`${name} with no answer`, 'waiting', { place, isPending });
  ends.add(end);
};

export function watchDatagrams(current: CurrentTime): Patch[] {
  hear({
    'udp.socket'({ socket }: { socket: Socket }) {
      const time = current();
      if (!time) return;
      const sockets = socketsOn(time).add(socket);
      aroundEmit(socket, (emit, event) => (event === 'close' && sockets.delete(socket), emit()));
    },
  });
  const { prototype } = (builtin('dgram') as typeof import('node:dgram')).Socket;
  return virtualExports(prototype, current, { send });
}
