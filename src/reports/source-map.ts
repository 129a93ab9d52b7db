/** Lines and columns count from 1. */
export interface Position {
  readonly source: string;
  readonly line: number;
  readonly column: number;
}

/** The browser build of `source-map-support`. Its columns count from 0. */
interface SourceMapSupport {
  mapSourcePosition?(position: Position): Position;
}

/**
 * Where a position in a bundle was written, if the page has `source-map-support`, as the Angular
 * CLI's Karma page does. That package rewrites the stacks of V8 alone, so other engines must ask.
 */
export function originalPosition(position: Position): Position {
  const support = (globalThis as { sourceMapSupport?: SourceMapSupport }).sourceMapSupport;
  const mapped = support?.mapSourcePosition?.({ ...position, column: position.column - 1 });
  return mapped ? { ...mapped, column: mapped.column + 1 } : position;
}
