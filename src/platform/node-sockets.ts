// What Node's sockets know, in private, of the bytes on the wire and of the protocols above them.
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';
import { hiddenField, ownerOf } from './node-internals.js';

interface Address {
  address?: string;
  port?: number;
}

/** The handle of the operating system's socket, under TLS if there is that. */
export interface Wire {
  readonly bytesRead: number;
  readonly bytesWritten: number;
  /** False while the socket's buffer is full, or it is paused. */
  readonly reading?: boolean;
  hasRef(): boolean;
  getsockname?(into: Address): number;
  getpeername?(into: Address): number;
}

interface Inside {
  readonly _handle?: (Wire & { readonly _parent?: Wire }) | null;
  readonly _parent?: Socket | null;
  readonly _readableState: { readonly ended: boolean };
  readonly _httpMessage?: ClientRequest | ServerResponse | null;
  readonly server?: Server;
}

const inside = (socket: Socket): Inside => socket as unknown as Inside;

/** Nothing, for a socket that is closed, or that a script feeds. */
export function wireOf(socket: Socket): Wire | undefined {
  let handle = inside(socket)._handle;
  while (handle?._parent) handle = handle._parent;
  return handle?.hasRef ? handle : undefined;
}

/** The socket that TLS was put on, or else `socket`. */
export function innermost(socket: Socket): Socket {
  const parent = inside(socket)._parent;
  return parent ? innermost(parent) : socket;
}

/** The socket that reads from the same wire: one with TLS, if that has taken it over. */
export function outermost(socket: Socket): Socket {
  const wire = wireOf(socket);
  return (wire && ownerOf<Socket>(wire)) ?? socket;
}

/** Whether the other side's end has arrived, read or not. */
export function hasHeardEnd(socket: Socket): boolean {
  return inside(socket)._readableState.ended;
}

/** Both addresses of a TCP connection. The public getters would remember one that is not final. */
export function routeOf(socket: Socket): { from: string; to: string; port: number } | undefined {
  const wire = wireOf(socket);
  const [from, to]: [Address, Address] = [{}, {}];
  if (wire?.getpeername?.(to) !== 0 || wire.getsockname!(from) !== 0) return undefined;
  const text = ({ address, port }: Address): string => `${address!.replace('::ffff:', '')}:${port}`;
  return { from: text(from), to: text(to), port: to.port! };
}

/** The path of a pipe, from the arguments of `connect`, which Node may have wrapped in an array. */
export function pathIn([first]: readonly unknown[]): string | undefined {
  if (Array.isArray(first)) return pathIn(first);
  if (typeof first === 'string') return Number(first) >= 0 ? undefined : first;
  return (first as { path?: string } | undefined)?.path || undefined;
}

export function serverOf(accepted: Socket): Server | undefined {
  return inside(accepted).server;
}

/** The message of node:http that `socket` is sending. */
export function httpMessageOn(socket: Socket): ClientRequest | ServerResponse | undefined {
  return inside(socket)._httpMessage ?? undefined;
}

/** Whether more of the answer is to come. */
export function awaitsResponse(request: ClientRequest): boolean {
  return !request.destroyed && !(request as { res?: IncomingMessage }).res?.complete;
}

/** The real socket of an HTTP/2 session. The public one is a proxy. */
export function socketOfSession(session: object): Socket | undefined {
  return hiddenField(session, 'socket');
}
