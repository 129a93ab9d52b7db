import { describeSighting } from './site-recorder.js';
import { ms, type ReportedTimer } from './timer-report.js';

const LINES_KEPT = 20;
/** How far back an event looks for its like. A loop of this many events folds as a whole. */
const LOOP_LENGTH = 6;
const PENDING_SHOWN = 5;

interface Line {
  readonly at: number;
  readonly text: string;
  count: number;
  lastAt: number;
}

function withPlace(text: string, { sighting }: ReportedTimer): string {
  return `${text.padEnd(28)}  ${describeSighting({ ...sighting, exact: true })}`;
}

function format({ at, text, count, lastAt }: Line): string {
  const repeats = count > 1 ? `, ${count} times until ${ms(lastAt)}` : '';
  return `${ms(at).padStart(9)}  ${text}${repeats}`;
}

/** The latest things that a clock did. It keeps only what it would show. */
export class Timeline {
  readonly #lines: Line[] = [];
  #dropped = 0;

  note(at: number, text: string): void {
    const alike = this.#lines.slice(-2 * LOOP_LENGTH).filter((line) => line.text === text);
    const last = alike.at(-1);
    // Twice is a story, such as a debounce that starts again. From the third time it is a loop.
    if (last && (alike.length > 1 || last.count > 1)) {
      last.count++;
      last.lastAt = at;
    } else if (this.#lines.push({ at, text, count: 1, lastAt: at }) > LINES_KEPT) {
      this.#dropped += this.#lines.shift()!.count;
    }
  }

  noteTimer(at: number, action: 'set' | 'run' | 'clear', timer: ReportedTimer): void {
    this.note(at, withPlace(`${action.padEnd(6)} ${timer.source} ${ms(timer.delay)}`, timer));
  }

  /** The events, then `pending`, which is in due order. */
  toText(now: number, pending: readonly ReportedTimer[]): string {
    const lines = this.#lines.map(format);
    if (this.#dropped > 0) lines.unshift(`...${this.#dropped} earlier event(s)`);
    for (const timer of pending.slice(0, PENDING_SHOWN)) {
      const text = `${timer.source} due in ${ms(Math.max(0, timer.dueAt - now))}`;
      lines.push(`pending    ${withPlace(text, timer)}`);
    }
    const hidden = pending.length - PENDING_SHOWN;
    if (hidden > 0) lines.push(`pending    ...and ${hidden} more`);
    return lines.join('\n') || 'No timer was set.';
  }
}
