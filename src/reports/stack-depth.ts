/** Deep enough to get from a timer, through a long RxJS pipe, to whoever subscribed. */
const FRAMES_CAPTURED = 100;

/** Once WebKit has optimised a plain assignment, that changes the property but not the stacks. */
export function limitStacks(limit: number): void {
  Reflect.set(Error, 'stackTraceLimit', limit);
}

/**
 * Lets new errors hold enough frames to reach the user's own, or more if the user asks for more.
 * Returns the limit for the caller to put back. It takes no callback, since a capture pays for each
 * frame, and an older Firefox has no limit to return.
 */
export function deepenStacks(): number {
  const limit = Error.stackTraceLimit;
  if (!(limit > FRAMES_CAPTURED)) limitStacks(FRAMES_CAPTURED);
  return limit;
}
