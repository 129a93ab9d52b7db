// The connections that one clock has made or used, and which of them are work just now.
import type { Socket } from 'node:net';
import {
  hasHeardEnd,
  innermost,
  outermost,
  routeOf,
  type Wire,
  wireOf,
} from '../platform/node-sockets.js';
import { inRealMacrotask } from '../platform/real-time.js';
import { perSpec, type VirtualTime, type WorkKind, type WorkPlace } from './source.js';

/** Something that may be work. It is listed while `kind` names a kind, until it is no longer open. */
export interface Question {
  name(): string;
  readonly place: WorkPlace;
  isOpen(): boolean;
  kind(): WorkKind | undefined;
}

/** One end of a connection. */
export class End {
  /** Whether what arrives here is handled on the clock. */
  isOnClock = false;
  /** The other end, if both are on the clock. */
  peer: End | undefined;
  /** Where it was made. Nothing, if that was in the background or off the clock. */
  place: WorkPlace | undefined;
  /** Where it was made, or last taken from a pool. */
  takenAt: WorkPlace | undefined;
  /** A pipe has no addresses, so its ends are matched in the order in which they connected. */
  path: string | undefined;
  wasAccepted = false;
  /** Whether its protocol says where each answer ends, as HTTP does. */
  isFramed = false;
  /** HTTP/2 sends from native code, a turn of the event loop after it was told to. */
  isMultiplexed = false;
  #socket: Socket;
  #route: ReturnType<typeof routeOf>;

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  get socket(): Socket {
    return (this.#socket = outermost(this.#socket));
  }

  get wire(): Wire | undefined {
    return wireOf(this.#socket);
  }

  get route(): ReturnType<typeof routeOf> {
    return (this.#route ??= routeOf(this.#socket));
  }

  /** Whether anything that is sent to it would be read. */
  get isListening(): boolean {
    return this.wire?.reading === true && !hasHeardEnd(this.socket);
  }

  /** Whether bytes from its peer, or the news of its end, are on their way here. */
  get hasIncoming(): boolean {
    if (!this.peer || !this.isListening) return false;
    const { wire, socket } = this.peer;
    return !wire || socket.writableEnded || wire.bytesWritten > this.wire!.bytesRead;
  }

  /** The kind of work that it is to wait here for an answer. From a peer it comes by the clock. */
  get waitKind(): WorkKind | undefined {
    if (this.peer) return undefined;
    // The attempt to connect is work of its own, for the clock that made it.
    return (this.socket.connecting ? !this.isOnClock : this.isListening) ? 'waiting' : undefined;
  }

  toString(): string {
    return this.path ?? this.route?.to ?? 'a socket';
  }
}

export class Connections {
  readonly #time: VirtualTime;
  readonly #bySocket = new WeakMap<Socket, End>();
  /** The open ends, each with its state at the last look. */
  readonly #ends = new Map<End, number>();
  /** The ends on the clock that have no peer so far. */
  readonly #single = new Set<End>();
  readonly #questions = new Map<Question, { kind: WorkKind; end(): void } | undefined>();
  #isWatching = false;
  #turnsLeft = 0;
  #endTransfer: (() => void) | undefined;

  constructor(time: VirtualTime) {
    this.#time = time;
  }

  get ends(): Iterable<End> {
    return this.#ends.keys();
  }

  find(socket: Socket): End | undefined {
    return this.#bySocket.get(innermost(socket));
  }

  endOf(socket: Socket): End {
    return this.find(socket) ?? this.renew(socket);
  }

  /** A socket that has closed may connect again. */
  renew(socket: Socket): End {
    const end = new End(socket);
    this.#bySocket.set(innermost(socket), end);
    return end;
  }

  /** `end` is on the clock. If it `mayHavePeer` already, that is looked for. */
  admit(end: End, mayHavePeer: boolean): void {
    if (end.isOnClock) return;
    end.isOnClock = true;
    this.#ends.set(end, NaN);
    this.#watch();
    for (const other of mayHavePeer ? this.#single : []) {
      if (!areJoined(end, other)) continue;
      this.#single.delete(other);
      [end.peer, other.peer] = [other, end];
      return;
    }
    this.#single.add(end);
  }

  ask(question: Question): void {
    this.#questions.set(question, undefined);
    this.#watch();
  }

  #watch(): void {
    if (this.#isWatching) return;
    this.#isWatching = true;
    this.#time.realWork.watch(() => {
      this.#lookAtEnds();
      this.#lookAtQuestions();
      return (this.#isWatching = this.#ends.size + this.#questions.size > 0);
    });
  }

  /**
   * The clock stands while bytes are between two of its ends. It also stands for two turns of the
   * event loop after each change, in which Node accepts, flushes and closes with no word to us.
   */
  #lookAtEnds(): void {
    let changed: WorkPlace | undefined;
    let incoming: WorkPlace | undefined;
    for (const [end, before] of this.#ends) {
      const place = end.place ?? end.peer?.place;
      const state = this.#stateOf(end);
      if (state !== before) changed ??= place;
      if (end.hasIncoming) incoming ??= place;
      this.#ends.set(end, state);
      // One that has just closed may yet be accepted.
      if (!end.wire && state === before && this.#turnsLeft === 0) {
        this.#ends.delete(end);
        this.#single.delete(end);
      }
    }
    if (changed) this.#countTurns();
    // Each step is a piece of its own, so that a long transfer is not taken for one that is stuck.
    if (changed || (!incoming && this.#turnsLeft === 0)) this.#finishTransfer();
    const place = changed ?? incoming;
    if (place)
      this.#endTransfer ??= this.#time.realWork.start('Bytes on a connection', 'short', { place });
  }

  #stateOf({ wire, peer, socket, isMultiplexed }: End): number {
    if (!wire) return -1;
    if (!peer) return socket.connecting ? -2 : -3;
    const { callbacksRun } = this.#time.clock;
    const events = Number(hasHeardEnd(socket)) + (isMultiplexed ? callbacksRun : 0);
    return wire.bytesRead + wire.bytesWritten + events;
  }

  #countTurns(): void {
    const turn = (): void => {
      if (--this.#turnsLeft > 0) inRealMacrotask(turn);
      else this.#finishTransfer();
    };
    if (this.#turnsLeft === 0) inRealMacrotask(turn);
    this.#turnsLeft = 2;
  }

  #finishTransfer(): void {
    this.#endTransfer?.();
    this.#endTransfer = undefined;
  }

  #lookAtQuestions(): void {
    for (const [question, listed] of this.#questions) {
      const isOpen = question.isOpen();
      const kind = isOpen ? question.kind() : undefined;
      if (kind !== listed?.kind) {
        listed?.end();
        const { place } = question;
        const start = (kind: WorkKind): (() => void) =>
          this.#time.realWork.start(question.name(), kind, { place });
        this.#questions.set(question, kind && { kind, end: start(kind) });
      }
      if (!isOpen) this.#questions.delete(question);
    }
  }
}

function areJoined(end: End, other: End): boolean {
  // A pipe that could not connect has an error. The newcomer is always the accepted end.
  if (end.path) return end.path === other.path && !other.wasAccepted && !other.socket.errored;
  const { route } = end;
  return route !== undefined && route.from === other.route?.to && route.to === other.route.from;
}

export const connectionsOf: (time: VirtualTime) => Connections = perSpec(
  (time) => new Connections(time),
);
