/** An edit might be wrong, so the suite is left to its owner. The message says why. */
export class Unsure extends Error {}

export function reasonOf(error: unknown): string {
  if (error instanceof Unsure) return error.message;
  throw error;
}

/** For a fact that helps where it can be read, and whose absence does no harm. */
export function ifSure<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

/** Puts a sentence ahead of the reason, if `act` is unsure. */
export function inContext<T>(context: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw new Unsure(`${context} ${reasonOf(error)}`);
  }
}
