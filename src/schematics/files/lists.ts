// Adds to a bracketed list of JSON or JavaScript by inserting text, so nothing in it is lost.
import { insertAt, lineEnding } from './draft.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An array or an object, with its brackets. */
export interface List extends Span {
  readonly items: readonly Span[];
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  return line.slice(0, line.search(/[^ \t]|$/));
}

/** One level of the text's indentation. */
export function indentUnit(text: string): string {
  return /^[ \t]+(?=["'\w])/m.exec(text)?.[0] ?? '  ';
}

/** Puts an item, whose own lines end in `\n`, on a new line. */
function onNewLine(text: string, indent: string, item: string): string {
  return `\n${item}`.replaceAll('\n', lineEnding(text) + indent);
}

const onOneLine = (item: string): string => item.replace(/\n\s*/g, ' ');

export function appendItem(text: string, list: List, item: string): string {
  const last = list.items.at(-1);
  const gapStart = last?.end ?? list.start + 1;
  const gap = text.slice(gapStart, list.end - 1);
  const afterComments = gapStart + gap.trimEnd().length;
  const outer = indentAt(text, list.start);
  const inner = last ? indentAt(text, last.start) : outer + indentUnit(text);

  if (!gap.includes('\n')) {
    if (last) return insertAt(text, last.end, `, ${onOneLine(item)}`);
    if (text[list.start] === '[') return insertAt(text, afterComments, item);
    return insertAt(text, afterComments, onNewLine(text, inner, item) + onNewLine(text, outer, ''));
  }
  const hasTrailingComma = gap.replace(/\/\/.*|\/\*[^]*?\*\//g, '').includes(',');
  const line = onNewLine(text, inner, hasTrailingComma ? `${item},` : item);
  const added = insertAt(text, afterComments, line);
  return last && !hasTrailingComma ? insertAt(added, last.end, ',') : added;
}

export function prependItem(text: string, list: List, item: string): string {
  const [first] = list.items;
  if (!first) return appendItem(text, list, item);
  const lineEnd = text.slice(list.start, first.start).search(/\r?\n/);
  if (lineEnd < 0) return insertAt(text, first.start, `${item}, `);
  // A comment that opens beside the bracket may run over the end of that line.
  const opensComment = text.slice(list.start, list.start + lineEnd).includes('/*');
  const line = onNewLine(text, indentAt(text, first.start), `${item},`);
  return insertAt(text, list.start + (opensComment ? 1 : lineEnd), line);
}
