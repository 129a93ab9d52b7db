// The string for the option `replay`. In '2=399,3=0/1x9k', the second latency takes 399 ms and the
// third none. After the slash comes a hash of the order, up to the end of the last of those.
import { badArgument } from '#core';
import { extendHash } from './hash.js';
import { replayDoesNotFit } from './messages.js';
import type { Runs } from './search.js';
import { latencyEndedBy, listed, type Trace } from './trace.js';

const NO_CHANGE = 'slowest';
const CHANGE = /[1-9]\d{0,5}=\d+(\.\d+)?(e[+-]\d+)?/.source;
const FORM = new RegExp(`^(${NO_CHANGE}|${CHANGE}(,${CHANGE})*/[0-9a-z]{4})$`);

export function replayStringOf(trace: Trace): string {
  const early = trace.latencies.filter(({ timer, maxMs }) => timer.delay < maxMs);
  if (early.length === 0) return NO_CHANGE;
  const last = trace.steps.findLastIndex((step) => early.includes(latencyEndedBy(step, trace)!));
  const hash = trace.steps.slice(0, last + 1).reduce((sum, it) => extendHash(sum, it.taken.id), 0);
  const changes = early.map((it) => `${trace.latencies.indexOf(it) + 1}=${it.timer.delay}`);
  return `${changes.join(',')}/${hash.toString(36).padStart(4, '0').slice(-4)}`;
}

export function checkReplayString(name: string, value: unknown): void {
  if (typeof value === 'string' && FORM.test(value)) return;
  throw badArgument(name, "copied from the report of a failure, such as '2=399/1x9k'", value);
}

/** The one run that `text` stands for. */
export function* replay(text: string): Runs {
  const delays: (number | undefined)[] = [];
  for (const [, number, delay] of text.matchAll(/(\d+)=([^,/]+)/g)) {
    delays[Number(number) - 1] = Number(delay);
  }
  const trace = yield listed(delays);
  if (replayStringOf(trace) !== text) throw replayDoesNotFit(text, trace);
}
