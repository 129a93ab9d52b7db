import { parseStack as parseLines, type StackFrameLite } from 'error-stack-parser-es/lite';
import { originalPosition, type Position } from './source-map.js';

export interface Frame {
  /** The function's name, or '' if it has none. */
  readonly name: string;
  /** File, line and column. */
  readonly location: string;
}

/** The parser drops parentheses from a path, so those of a folder pass through it in disguise. */
const FOLDER_PARENTHESES = /\(([^()/\\\n]*)\)(?=[^()/\\\n]*[/\\])/g;
const DISGUISED_PARENTHESES = /\uE000(.*?)\uE001/g;

/** The frames that lie in a file, innermost first, in one form whichever engine wrote the stack. */
export function parseStack(stack: string | undefined): Frame[] {
  return parseLines((stack ?? '').replace(FOLDER_PARENTHESES, '\uE000$1\uE001')).flatMap(toFrame);
}

function toFrame({ function: name = '', file, line, col, raw = '' }: StackFrameLite): Frame[] {
  if (!file || !line || !col) return [];
  const source = file.replace(/^async /, '').replace(DISGUISED_PARENTHESES, '($1)');
  const position = { source, line, column: col };
  if (/^\s*at /.test(raw)) return [{ name: name.replace(/^async /, ''), location: at(position) }];
  if (!raw.includes('@')) return [];
  return [{ name: ownName(name), location: at(originalPosition(position)) }];
}

function at({ source, line, column }: Position): string {
  return `${source.replaceAll('\\', '/')}:${line}:${column}`;
}

/**
 * Firefox names a function by its path, as in `async*outer/Poller.prototype.start`, and ends that
 * with `<` if it has no name of its own. WebKit calls the top level `module code` or `global code`.
 */
function ownName(name: string): string {
  if (/<$|^(module|global|eval) code$/.test(name)) return '';
  return name.replace(/^.*[/*]|^async /, '').replace('.prototype.', '.');
}
