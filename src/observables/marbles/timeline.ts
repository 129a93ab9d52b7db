import { deepEqual } from './deep-equal.js';

/** One thing that a stream did. `frame` is in ms from the start of its diagram. */
export interface Marble {
  readonly frame: number;
  readonly kind: 'next' | 'error' | 'complete' | 'subscribe' | 'unsubscribe';
  readonly value?: unknown;
}

/** A value that is itself a stream, as what it did from the moment it was emitted. */
export class InnerStream {
  constructor(readonly marbles: readonly Marble[]) {}
}

/** The frame at which two timelines first differ, if they do. */
export function firstDifference(a: readonly Marble[], b: readonly Marble[]): number | undefined {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    if (deepEqual(a[index], b[index])) continue;
    return Math.min(a[index]?.frame ?? Infinity, b[index]?.frame ?? Infinity);
  }
  return undefined;
}

/** The last frame at which anything happens, in inner streams too. */
export function lastFrame(marbles: readonly Marble[]): number {
  const ends = marbles.map(({ frame, value }) =>
    value instanceof InnerStream ? frame + lastFrame(value.marbles) : frame,
  );
  return ends.reduce((a, b) => Math.max(a, b), 0);
}

/** Rounds away the error in a difference of two fractional times. */
export function frameOf(ms: number): number {
  return Math.round(ms * 1e6) / 1e6;
}
