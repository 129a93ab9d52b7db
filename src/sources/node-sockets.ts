// TCP, TLS and pipes, with node:http and HTTP/2 on them: who is on the clock, and who has asked what.
import type { ClientRequest } from 'node:http';
import type { Http2Session, Http2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { builtin } from '#host';
import { continuationZone } from '../platform/continuations.js';
import { ownerOf } from '../platform/node-internals.js';
import {
  awaitsResponse,
  hasHeardEnd,
  serverOf,
  httpMessageOn,
  pathIn,
  socketOfSession,
  wireOf,
} from '../platform/node-sockets.js';
import { realNow } from '../platform/real-time.js';
import { nativeMicrotask } from '../platform/zone-internals.js';
import { connectionsOf, type End } from './node-connections.js';
import { aroundEmit, hear, keepOnClock } from './node-events.js';
import { virtualExports } from './node-modules.js';
import type { VirtualCall } from './patches.js';
import type { CurrentTime, Patch, VirtualTime, WorkPlace } from './source.js';

/**
 * So many writes in a row, at different times, are each waited for though none is answered. The
 * rest are taken for a heartbeat, each beat of which would cost a `stuckTimeout`.
 */
const UNANSWERED_WRITES = 3;

/** An answer may come in parts. A part that waits for an acknowledgement takes 40 ms on Linux. */
const QUIET_MS = 50;

/** The writes on each end since it last read. */
const silences = new WeakMap<End, { bytesRead: number; writes: number; at: number }>();
const requests = new WeakSet<object>();

/** Lists the wait for an answer on `end`, for as long as `isOpen` says. */
function awaitAnswer(
  time: VirtualTime,
  end: End,
  name: () => string,
  place: WorkPlace | undefined,
  isOpen: () => boolean,
): void {
  if (!place) return;
  // Node puts off a request until the next tick, or until it has connected. The caller is gone by then.
  place.fallBackOn(end.takenAt);
  const question = { name, place, isOpen: () => !end.peer && !!end.wire && isOpen() };
  connectionsOf(time).ask({ ...question, kind: () => end.waitKind });
}

/** In a protocol that we do not know, the answer is the bytes that arrive before the next silence. */
function answerIsDue(end: End): () => boolean {
  let { bytesRead } = end.socket;
  let heardAt = Infinity;
  let lookedAt = 0;
  return () => {
    const { socket } = end;
    if (socket.bytesRead !== bytesRead) [bytesRead, heardAt] = [socket.bytesRead, realNow()];
    // By the look before this one, as this process may have stalled since it last could read.
    const isQuiet = lookedAt - heardAt >= QUIET_MS;
    lookedAt = realNow();
    return !end.isFramed && !hasHeardEnd(socket) && !isQuiet;
  };
}

function noteWrite(time: VirtualTime, end: End): void {
  const { bytesRead } = end.socket;
  const last = silences.get(end);
  const writes = last?.bytesRead === bytesRead ? last.writes : 0;
  if (writes === UNANSWERED_WRITES || (writes > 0 && last!.at === time.clock.now)) return;
  const place = time.realWork.here();
  if (!place) return;
  const silence = { bytesRead, writes: writes + 1, at: time.clock.now };
  silences.set(end, silence);
  const isDue = answerIsDue(end);
  const isOpen = (): boolean => silences.get(end) === silence && isDue();
  awaitAnswer(time, end, () => `A write to ${end} with no answer`, place, isOpen);
}

function noteRequest(time: VirtualTime, end: End, request: ClientRequest): void {
  if (requests.has(request)) return;
  requests.add(request);
  const name = (): string => `The request ${request.method} ${request.path} to ${end}`;
  awaitAnswer(time, end, name, time.realWork.here(), () => awaitsResponse(request));
}

/** The end of `socket`, if an answer to it would come from off the clock. */
function outwardEnd(time: VirtualTime, socket: Socket): End | undefined {
  // Nothing can answer on the standard output.
  if (!socket.readable || !wireOf(socket)) return undefined;
  const end = connectionsOf(time).endOf(socket);
  return end.peer ? undefined : end;
}

const write: VirtualCall = (time, _args, real, self) => {
  const end = outwardEnd(time, self as Socket);
  const message = httpMessageOn(self as Socket);
  // A response asks nothing.
  if (!end || (message && 'writeHead' in message)) return real();
  if (message) end.isFramed = !message.hasHeader('upgrade') && message.method !== 'CONNECT';
  if (!end.isFramed) noteWrite(time, end);
  else if (message) noteRequest(time, end, message);
  return real();
};

/** The answer to the end of a connection is its other end. */
const finish: VirtualCall = (time, _args, real, self) => {
  const end = outwardEnd(time, self as Socket);
  if (end && !end.wasAccepted) {
    const isOpen = (): boolean => !hasHeardEnd(end.socket);
    awaitAnswer(
      time,
      end,
      () => `The closing of a connection to ${end}`,
      time.realWork.here(),
      isOpen,
    );
  }
  return real();
};

const connect: VirtualCall = (time, args, real, self) => {
  const result = real();
  const socket = self as Socket;
  if (!wireOf(socket)) return result;
  const connections = connectionsOf(time);
  const end = connections.renew(socket);
  end.place = end.takenAt = time.realWork.here();
  end.path = pathIn(args);
  connections.admit(end, false);
  // Some servers speak first, and with TLS all do.
  const isDue = answerIsDue(end);
  const isOpen = (): boolean => !silences.has(end) && end.wire!.hasRef() && isDue();
  awaitAnswer(time, end, () => `A connection to ${end} with no answer`, end.place, isOpen);
  return result;
};

/** Whenever `socket` was made, what arrives on it is handled on this clock. */
function receives(time: VirtualTime, socket: Socket): void {
  const connections = connectionsOf(time);
  if (connections.find(socket)?.isOnClock || !wireOf(socket)?.getpeername) return;
  const end = connections.endOf(socket);
  end.place = time.realWork.here();
  connections.admit(end, true);
}

function accept(time: VirtualTime, socket: Socket): void {
  const connections = connectionsOf(time);
  const end = connections.endOf(socket);
  end.place = time.realWork.here();
  const server = serverOf(socket);
  const address = server?.address();
  if (typeof address === 'string') end.path = address;
  end.wasAccepted = true;
  connections.admit(end, true);
  keepOnClock(socket, continuationZone());
  if (server) keepOnClock(server, continuationZone());
}

/** A session or a stream of HTTP/2 is being made. Its handle has no owner yet. */
export function noteHttp2(time: VirtualTime, handle: object, isSession: boolean): void {
  const place = isSession ? undefined : time.realWork.here();
  const zone = continuationZone();
  nativeMicrotask(() => {
    const owner = ownerOf<Http2Session & Http2Stream>(handle);
    const session = isSession ? owner : owner?.session;
    const socket = session && socketOfSession(session);
    if (!owner || !socket) return;
    const end = connectionsOf(time).endOf(socket);
    end.isMultiplexed = end.isFramed = true;
    if (!isSession) {
      const name = (): string => `An HTTP/2 request to ${end}`;
      return awaitAnswer(time, end, name, place, () => !owner.closed && !owner.destroyed);
    }
    aroundEmit(owner, (emit, event, stream) => {
      if (event === 'stream') keepOnClock(stream as Http2Stream, zone);
      return emit();
    });
  });
}

export function watchSockets(current: CurrentTime): Patch[] {
  const onClock =
    (action: typeof accept) =>
    ({ socket }: { socket: Socket }): void => {
      const time = current();
      if (time) action(time, socket);
    };
  hear({ 'net.server.socket': onClock(accept), 'http.server.request.start': onClock(receives) });
  const { prototype } = (builtin('net') as typeof import('node:net')).Socket;
  return virtualExports(prototype, current, {
    connect,
    _write: write,
    _writev: write,
    _final: finish,
    ref(time, _args, real, self) {
      const end = outwardEnd(time, self as Socket);
      if (end) end.takenAt = time.realWork.here();
      return real();
    },
    push: (time, _args, real, self) => (receives(time, self as Socket), real()),
  });
}
