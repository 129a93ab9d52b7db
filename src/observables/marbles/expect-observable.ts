import { isObservable, type Observable, Subscription } from 'rxjs';
import { badArgument, CreationSite, drain, errorAt, timerReport } from '#core';
import type { Drain } from '../../engine/drains.js';
import type { Engine } from '../../engine/engine.js';
import { compareDiagrams } from './diagram.js';
import { parseMarbles, parseSubscription, type Values } from './parse.js';
import { engineFor, LEAD, script } from './script.js';
import { marblesOfCold } from './streams.js';
import { firstDifference, frameOf, InnerStream, lastFrame, type Marble } from './timeline.js';

/** Timers that may run past the expected timeline's end before the stream counts as endless. */
const OVERTIME_TIMERS = 10_000;

export interface ObservableExpectation<T> {
  /** Checked when the spec ends. A value made by `cold` stands for an inner stream. */
  toBe(marbles: string, values?: Values<T | Observable<unknown>>, error?: unknown): void;
}

/** What a stream does, and what each stream that it emits does from then on. */
class Recording {
  readonly marbles: Marble[] = [];
  readonly subscriptions = new Subscription();
  /** Streams that have neither ended nor been cut off. One that is yet to be joined counts. */
  open = 1;

  constructor(readonly engine: Engine) {}

  listen(stream: Observable<unknown>, into: Marble[], origin: number): Subscription {
    const { clock } = this.engine;
    const note = (kind: Marble['kind'], value?: unknown): void =>
      void into.push({ frame: frameOf(clock.now - origin), kind, value });
    const subscription = stream.subscribe({
      next: (value) => note('next', isObservable(value) ? this.#inner(value) : value),
      error: (error) => note('error', error),
      complete: () => note('complete'),
    });
    subscription.add(() => void this.open--);
    this.subscriptions.add(subscription);
    return subscription;
  }

  #inner(stream: Observable<unknown>): InnerStream {
    const marbles: Marble[] = [];
    this.open++;
    this.listen(stream, marbles, this.engine.clock.now);
    return new InnerStream(marbles);
  }
}

function withInnerStreams(value: unknown): unknown {
  const marbles = marblesOfCold(value);
  return marbles
    ? new InnerStream(marbles.map((it) => ({ ...it, value: withInnerStreams(it.value) })))
    : value;
}

/** Runs timers while `isOpen`. Past `expectedEnd`, background timers alone are no reason to. */
function advanceWhile(
  engine: Engine,
  isOpen: () => boolean,
  expectedEnd: number,
  endless: () => Error,
): Drain {
  const { clock } = engine;
  let overtime = 0;
  return drain(engine, () => ({
    next() {
      const timer = isOpen() ? clock.nextTimer() : undefined;
      if (!timer || timer.dueAt <= expectedEnd) return timer;
      if (clock.flushLoad.keepGoing + clock.flushLoad.useTurns === 0) return undefined;
      if (++overtime > OVERTIME_TIMERS) throw endless();
      return timer;
    },
  }));
}

/**
 * Records `stream`, from now or between the `^` and `!` of `subscriptionMarbles`. Frames count from
 * this call. The spec's ending advances the clock until the stream ends or is cut off.
 */
export function expectObservable<T>(
  stream: Observable<T>,
  subscriptionMarbles?: string | null,
): ObservableExpectation<T> {
  const engine = engineFor('expectObservable()');
  if (!isObservable(stream)) {
    throw badArgument('The first argument of expectObservable()', 'an observable', stream);
  }
  const { subscribedFrame, unsubscribedFrame } = parseSubscription(subscriptionMarbles ?? '');
  const site = new CreationSite();
  const { clock } = engine;
  const origin = clock.now;
  const recording = new Recording(engine);
  const wanted: { marbles: Marble[]; values: Record<string, unknown> }[] = [];

  const diagrams = ({ marbles, values }: (typeof wanted)[number]): string =>
    compareDiagrams(
      [
        { label: 'Expected', marbles },
        { label: 'Actual', marbles: recording.marbles },
      ],
      firstDifference(marbles, recording.marbles),
      values,
    );

  function endless(): Error {
    const remedy = "Cut it off with a subscription marble: expectObservable(stream, '^ 5s !').";
    const message = [
      'The stream of expectObservable() never ends.',
      remedy,
      ...wanted.map(diagrams),
    ];
    const error = errorAt(site, message.join('\n'));
    error.cause = timerReport(clock.timersInDueOrder(), clock.now, 'These timers keep it open.');
    return error;
  }

  engine.expectations.add({
    describe: () => `An expectObservable, set by ${String(site)}`,
    advance() {
      const cutOff = unsubscribedFrame === Infinity ? 0 : unsubscribedFrame;
      const end = origin + Math.max(cutOff, ...wanted.map(({ marbles }) => lastFrame(marbles)));
      return advanceWhile(engine, () => recording.open > 0, end, endless);
    },
    conclude(specFailed) {
      const wrong = wanted.find(
        (it) => firstDifference(it.marbles, recording.marbles) !== undefined,
      );
      const report = wrong && !specFailed && diagrams(wrong);
      recording.subscriptions.unsubscribe();
      if (report) throw errorAt(site, `The stream does not match its marbles.\n${report}`);
    },
  });

  let subscription: Subscription | undefined;
  const join = (): void =>
    void (subscription = recording.listen(stream, recording.marbles, origin));
  const joinsNow = subscribedFrame === 0 || subscribedFrame === Infinity;
  if (joinsNow) join();
  else script(engine, subscribedFrame, LEAD.subscription, join);
  if (unsubscribedFrame !== Infinity) {
    script(engine, unsubscribedFrame, LEAD.subscription, () => subscription?.unsubscribe());
  }

  return {
    toBe(marbles, values, error) {
      const parsed = parseMarbles(marbles, values, error);
      const entries = Object.entries(values ?? {});
      wanted.push({
        marbles: parsed.map((it) => ({ ...it, value: withInnerStreams(it.value) })),
        values: Object.fromEntries(entries.map(([key, value]) => [key, withInnerStreams(value)])),
      });
    },
  };
}
