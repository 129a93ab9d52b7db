import { Observable, type Observer, Subject, type Subscriber, type TeardownLogic } from 'rxjs';
import type { Engine } from '../../engine/engine.js';
import { badMarbles, parseMarbles, type SubscriptionLog, type Values } from './parse.js';
import { engineFor, LEAD, script } from './script.js';
import { frameOf, type Marble } from './timeline.js';

export interface MarbleObservable<T> extends Observable<T> {
  /** For `expectSubscriptions`. Its frames count from when the stream was made. */
  readonly subscriptions: readonly SubscriptionLog[];
}

const coldMarbles = new WeakMap<object, readonly Marble[]>();

/** The timeline of a value that `cold` made. */
export function marblesOfCold(value: unknown): readonly Marble[] | undefined {
  return coldMarbles.get(value as object);
}

function deliver<T>({ kind, value }: Marble, observer: Observer<T>): void {
  if (kind === 'next') observer.next(value as T);
  else if (kind === 'error') observer.error(value);
  else observer.complete();
}

function logged<T>(
  engine: Engine,
  subscribe: (subscriber: Subscriber<T>) => TeardownLogic,
): MarbleObservable<T> {
  const madeAt = engine.clock.now;
  const frame = (): number => frameOf(engine.clock.now - madeAt);
  const subscriptions: SubscriptionLog[] = [];
  const stream = new Observable<T>((subscriber) => {
    const log = { subscribedFrame: frame(), unsubscribedFrame: Infinity };
    subscriptions.push(log);
    subscriber.add(() => void (log.unsubscribedFrame = frame()));
    return subscribe(subscriber);
  });
  return Object.assign(stream, { subscriptions });
}

/** A stream that plays `marbles` from the start for each subscriber. A frame is 1 ms. */
export function cold<T = string>(
  marbles: string,
  values?: Values<T>,
  error?: unknown,
): MarbleObservable<T> {
  const engine = engineFor('cold()');
  const timeline = parseMarbles(marbles, values, error);
  if (marbles.includes('^')) throw badMarbles(marbles, 'a cold stream has no "^". Use hot().');
  const stream = logged<T>(engine, (subscriber) => {
    const playing = engineFor('A cold() stream');
    for (const marble of timeline) {
      subscriber.add(script(playing, marble.frame, LEAD.cold, () => deliver(marble, subscriber)));
    }
  });
  coldMarbles.set(stream, timeline);
  return stream;
}

/** A stream that plays `marbles` once, whoever listens. `^` marks the present. */
export function hot<T = string>(
  marbles: string,
  values?: Values<T>,
  error?: unknown,
): MarbleObservable<T> {
  const engine = engineFor('hot()');
  const subject = new Subject<T>();
  for (const marble of parseMarbles(marbles, values, error)) {
    if (marble.frame >= 0) script(engine, marble.frame, LEAD.hot, () => deliver(marble, subject));
    else deliver(marble, subject);
  }
  return logged<T>(engine, (subscriber) => subject.subscribe(subscriber));
}
