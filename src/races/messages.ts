import { errorAt } from '#core';
import { orderText } from './order-text.js';
import type { Trace } from './trace.js';

export function latencyOutsideSpec(): Error {
  return new Error(
    'latency() needs the clock of a spec. Call it inside fakeAsync(), and not inside realAsync().',
  );
}

export function notASpec(): TypeError {
  return new TypeError(
    'explore() needs a function that fakeAsync() made, as each order gets a fresh clock. ' +
      'Write explore(fakeAsync(body)), and put any other wrapper around that.',
  );
}

export function nestedExplore(): Error {
  return new Error(
    'explore() cannot be used inside explore(). Remove the inner one: the outer one varies ' +
      'every latency of the spec.',
  );
}

/** Its stack is the place of the first latency that ended early. */
export function failedOrder(trace: Trace, run: number, replayString: string): Error {
  const early = trace.latencies.find(({ timer, maxMs }) => timer.delay < maxMs);
  const lines = [
    `Run ${run} of explore() failed, with its events in this order:`,
    orderText(trace),
    `To run this order alone, pass { replay: '${replayString}' } to explore().`,
  ];
  if (run > 1) lines.push('If it passes alone, an earlier run has left state behind.');
  return errorAt(early?.timer.sighting.site, lines.join('\n'));
}

export function behavedDifferently(trace: Trace, step: number): Error {
  return new Error('The spec behaved differently on the same choices, so explore() cannot go on.', {
    cause: errorAt(
      undefined,
      `After these events, its timers or latencies were not those of an earlier run:\n` +
        `${orderText(trace, step)}\n` +
        "The runner's beforeEach runs once for all the orders, so make the spec's state in the " +
        'body or in fakeAsync.wrap(). Stub Math.random(), and fix the date with the option "now".',
    ),
  });
}

export function replayDoesNotFit(text: string, trace: Trace): Error {
  return new Error(`The replay string '${text}' no longer fits the spec.`, {
    cause: errorAt(
      undefined,
      `The spec has other latencies or timers than it had then. It ran in this order:\n` +
        `${orderText(trace)}\nRemove the option "replay" to try every order again.`,
    ),
  });
}

const DURATIONS_LEFT =
  'The spec reads the time, and some durations of its latencies were not tried.';

export function ordersRemain(
  runs: number,
  changesCovered: number,
  { hasEveryOutline, hasDurationsLeft }: { hasEveryOutline: boolean; hasDurationsLeft: boolean },
): string {
  return [
    `explore() stopped after ${runs} run(s), and more orders remain.`,
    `It tried every order with up to ${changesCovered} change(s) from the slowest one.`,
    hasEveryOutline &&
      'Apart from which firing of an interval an answer follows, it knows of no other order.',
    hasDurationsLeft && DURATIONS_LEFT,
    'Raise the option "maxRuns", or give the spec fewer latencies or timers.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function durationsRemain(runs: number): string {
  return `explore() stopped after ${runs} run(s). ${DURATIONS_LEFT} Raise the option "maxRuns".`;
}
