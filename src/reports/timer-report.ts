import type { Timer } from '../clock/timer.js';
import { errorAt } from './creation-site.js';
import { describeSighting, type Sighting } from './site-recorder.js';

const ENTRIES_SHOWN = 5;

export interface ReportedTimer extends Timer {
  readonly source: string;
  readonly sighting: Sighting;
}

interface Entry {
  readonly first: ReportedTimer;
  count: number;
}

export function ms(duration: number): string {
  return `${Number(duration.toFixed(3))} ms`;
}

function describe({ first, count }: Entry, now: number): string {
  const dueIn = ms(Math.max(0, first.dueAt - now));
  const timing =
    first.kind === 'interval'
      ? `every ${ms(first.delay)}, next in ${dueIn}`
      : `of ${ms(first.delay)}, due in ${dueIn}`;
  const subject = count > 1 ? `${count} x ${first.source}, the first` : first.source;
  return `${subject} ${timing}, set by ${describeSighting(first.sighting)}`;
}

/** Timers from one place are one entry. Those whose place is known come first. */
function group(timers: readonly ReportedTimer[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const timer of timers) {
    const key = `${timer.source} ${String(timer.sighting.site)}`;
    const entry = entries.get(key);
    if (entry) entry.count++;
    else entries.set(key, { first: timer, count: 1 });
  }
  const unknown = (entry: Entry): number => Number(!entry.first.sighting.site);
  return [...entries.values()].sort((a, b) => unknown(a) - unknown(b));
}

/** Says what `timers` are and where they were set, then the remedy. Its stack is the first's place. */
export function timerReport(timers: readonly ReportedTimer[], now: number, remedy: string): Error {
  const entries = group(timers);
  const shown = entries.slice(0, ENTRIES_SHOWN);
  const lines = shown.map((entry) => describe(entry, now));
  const hidden = entries.length - shown.length;
  if (hidden > 0) lines.push(`...and timers from ${hidden} more place(s).`);
  lines.push(remedy);
  if (shown.some(({ first }) => !first.sighting.exact)) {
    lines.push('To record the place of every timer, set Error.stackTraceLimit = Infinity.');
  }
  return errorAt(entries[0]?.first.sighting.site, lines.join('\n'));
}
