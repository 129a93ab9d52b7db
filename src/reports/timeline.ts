import { describeSighting } from './site-recorder.js';
import { ms, type ReportedTimer } from './timer-report.js';

const LINES_KEPT = 20;
/** In events. Three rounds of it fit in the lines that are kept. */
const LONGEST_LOOP = 6;
const PENDING_SHOWN = 5;

interface Line {
  readonly at: number;
  readonly text: string;
  count: number;
  lastAt: number;
  /** How many lines the loop has that starts with this one, or 0. */
  loopLength: number;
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
    this.#lines.push({ at, text, count: 1, lastAt: at, loopLength: 0 });
    for (let length = 1; length <= LONGEST_LOOP && !this.#foldLoop(length); length++);
    if (this.#lines.length > LINES_KEPT) this.#dropped += this.#lines.shift()!.count;
  }

  /** Twice is a story, such as a debounce that starts again. From the third time it is a loop. */
  #foldLoop(length: number): boolean {
    const lines = this.#lines;
    const rounds = lines.at(-2 * length)?.loopLength === length ? 2 : 3;
    const start = lines.length - rounds * length;
    const firstOf = (index: number): Line => lines[start + (index % length)]!;
    if (start < 0 || lines.slice(start).some((line, index) => line.text !== firstOf(index).text)) {
      return false;
    }
    lines.splice(start + length).forEach(({ count, lastAt }, index) => {
      firstOf(index).count += count;
      firstOf(index).lastAt = lastAt;
    });
    lines[start]!.loopLength = length;
    return true;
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
