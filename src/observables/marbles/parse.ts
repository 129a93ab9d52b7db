// The one user of TestScheduler's static parsers, which RxJS does not document.
// spec/observables/marbles.spec.js holds their results against TestScheduler.run.
import { TestScheduler } from 'rxjs/testing';
import { badArgument, showThrown } from '#core';
import { frameOf, type Marble } from './timeline.js';

export type Values<T = unknown> = Readonly<Record<string, T>> | readonly T[];

export interface SubscriptionLog {
  readonly subscribedFrame: number;
  /** Infinity while the subscription lasts. */
  readonly unsubscribedFrame: number;
}

/** The parsers read the length of a frame from `this`. */
class Parser extends TestScheduler {
  static override frameTimeFactor = 1;
}

const RUN_MODE = true;
const KINDS = { N: 'next', E: 'error', C: 'complete' } as const;

export function badMarbles(marbles: string, problem: string): Error {
  return new SyntaxError(`Bad marble string "${marbles}": ${problem}`);
}

function parsed<T>(marbles: string, parse: () => T): T {
  if (typeof marbles !== 'string') throw badArgument('A marble diagram', 'a string', marbles);
  if (/[()]/.test(marbles.replace(/\([^()]*\)/g, ''))) {
    throw badMarbles(marbles, 'each "(" needs its ")", and groups do not nest.');
  }
  if (marbles.indexOf('^') !== marbles.lastIndexOf('^')) {
    throw badMarbles(marbles, 'it may have one "^" at most.');
  }
  try {
    return parse();
  } catch (error) {
    throw badMarbles(marbles, showThrown(error).replace(/^Error: /, ''));
  }
}

export function parseMarbles(marbles: string, values?: Values, error?: unknown): Marble[] {
  if (values !== undefined && (typeof values !== 'object' || values === null)) {
    throw badArgument('The values of a marble diagram', 'an object', values);
  }
  const messages = parsed(marbles, () =>
    Parser.parseMarbles(marbles, values, error, false, RUN_MODE),
  );
  return messages.map(({ frame, notification }) => {
    const { kind, value, error } = notification as typeof notification & {
      value?: unknown;
      error?: unknown;
    };
    return { frame: frameOf(frame), kind: KINDS[kind], value: kind === 'E' ? error : value };
  });
}

export function parseSubscription(marbles: string): SubscriptionLog {
  const log = parsed(marbles, () => Parser.parseMarblesAsSubscriptions(marbles, RUN_MODE));
  if (log.subscribedFrame !== Infinity && log.unsubscribedFrame < log.subscribedFrame) {
    throw badMarbles(marbles, '"^" must come before "!".');
  }
  return log;
}
