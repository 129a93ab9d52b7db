import { show } from '#core';
import { deepEqual } from './deep-equal.js';
import { frameOf, InnerStream, type Marble } from './timeline.js';

/** A longer gap prints as time progression. */
const MAX_DASHES = 12;
/** How many frames with something in them are shown on each side of the difference. */
const CONTEXT = 12;
const SPARE_SYMBOLS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const MARKS = { error: '#', complete: '|', subscribe: '^', unsubscribe: '!' };

export interface Row {
  readonly label: string;
  readonly marbles: readonly Marble[];
}

function valuesIn(marbles: readonly Marble[]): unknown[] {
  return marbles.flatMap(({ value }) =>
    value instanceof InnerStream ? valuesIn(value.marbles) : [value],
  );
}

/** Gives each value one character: the spec's own, where it has one. */
class Legend {
  readonly #known: [symbol: string, value: unknown][];
  readonly #used = new Map<string, unknown>();

  constructor(values: Readonly<Record<string, unknown>>, rows: readonly Row[]) {
    const letters = rows
      .flatMap(({ marbles }) => valuesIn(marbles))
      .filter((value) => typeof value === 'string' && /^[^-|#^!() ]$/u.test(value))
      .filter((letter) => !Object.hasOwn(values, letter as string));
    this.#known = Object.entries(values).filter(([symbol]) => [...symbol].length === 1);
    for (const letter of new Set(letters)) this.#known.push([letter as string, letter]);
  }

  symbolOf(value: unknown): string {
    let symbol = this.#known.find(([, known]) => deepEqual(known, value))?.[0];
    if (symbol === undefined) {
      symbol = SPARE_SYMBOLS.find((spare) => this.#known.every(([taken]) => taken !== spare));
      if (symbol === undefined) return '?';
      this.#known.push([symbol, value]);
    }
    this.#used.set(symbol, value);
    return symbol;
  }

  lines(): string[] {
    const lines: string[] = [];
    // Showing an inner stream may add symbols, which this loop then reaches too.
    for (const [symbol, value] of this.#used) {
      if (value !== symbol) lines.push(`${symbol} = ${this.#show(value)}`);
    }
    return lines;
  }

  #show(value: unknown): string {
    if (!(value instanceof InnerStream)) return show(value);
    return `the stream ${draw([value.marbles], 0, this).lines[0]}`;
  }
}

function cellOf(marbles: readonly Marble[], frame: number, legend: Legend): string {
  const symbols = marbles
    .filter((marble) => marble.frame === frame)
    .map(({ kind, value }) => (kind === 'next' ? legend.symbolOf(value) : MARKS[kind]));
  const shown = symbols.length > CONTEXT ? [...symbols.slice(0, CONTEXT), '...'] : symbols;
  return symbols.length > 1 ? `(${shown.join('')})` : shown.join('');
}

function gapOf(ms: number): string {
  if (Number.isInteger(ms) && ms <= MAX_DASHES) return '-'.repeat(ms);
  return ms % 1000 === 0 ? ` ${ms / 1000}s ` : ` ${ms}ms `;
}

function hasEndedBefore(marbles: readonly Marble[], frame: number): boolean {
  const last = marbles.at(-1);
  return !!last && last.kind !== 'next' && last.kind !== 'subscribe' && last.frame < frame;
}

/** Draws timelines so that one column is one moment in all. `column` is where `focus` falls. */
function draw(
  timelines: readonly (readonly Marble[])[],
  focus: number,
  legend: Legend,
): { lines: string[]; column: number } {
  const allFrames = [...new Set(timelines.flat().map(({ frame }) => frame))].sort((a, b) => a - b);
  const focusIndex = Math.max(0, allFrames.indexOf(focus));
  const start = Math.max(0, focusIndex - CONTEXT);
  const frames = allFrames.slice(start, focusIndex + CONTEXT + 1);
  const lines = timelines.map((): string => (start > 0 ? '...' : ''));
  let drawnUntil = start > 0 ? frames[0]! : 0;
  let column = 0;

  frames.forEach((frame, index) => {
    const gap = gapOf(Math.max(0, frameOf(frame - drawnUntil)));
    const cells = timelines.map((marbles) => cellOf(marbles, frame, legend));
    const width = Math.max(...cells.map((cell) => cell.length));
    // A group takes a frame for each character. Where the next event is sooner, it counts as one.
    const fits = frame + width <= (frames[index + 1] ?? Infinity);
    if (frame === focus) column = lines[0]!.length + gap.length;
    timelines.forEach((marbles, row) => {
      const filler = fits && !hasEndedBefore(marbles, frame + 1) ? '-' : ' ';
      lines[row] += hasEndedBefore(marbles, frame)
        ? ' '.repeat(gap.length + width)
        : gap + (cells[row] || '-').padEnd(width, filler);
    });
    drawnUntil = frame + (fits ? width : 1);
  });

  const goesOn = (row: number): boolean =>
    timelines[row]!.some(({ frame }) => frame > frames.at(-1)!);
  return { lines: lines.map((line, row) => (goesOn(row) ? `${line}...` : line.trimEnd())), column };
}

/** The rows as aligned marble diagrams, a mark at `difference` if there is one, and a legend. */
export function compareDiagrams(
  rows: readonly Row[],
  difference: number | undefined,
  values: Readonly<Record<string, unknown>> = {},
): string {
  const legend = new Legend(values, rows);
  const timelines = rows.map(({ marbles }) => marbles);
  const { lines, column } = draw(timelines, difference ?? 0, legend);
  const indent = Math.max(...rows.map(({ label }) => label.length)) + 2;
  const text = rows.map(({ label }, row) => `${label}:`.padEnd(indent) + lines[row]);
  if (difference !== undefined) {
    text.push(`${' '.repeat(indent + column)}^ first difference, at ${difference} ms`);
  }
  const errors = rows.flatMap(({ label, marbles }) =>
    marbles
      .filter(({ kind }) => kind === 'error')
      .map(({ value }) => `${label} # = ${show(value)}`),
  );
  return [...text, ...legend.lines(), ...errors].join('\n');
}
