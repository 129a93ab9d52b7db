/**
 * Calls `action` once Karma's adapter for the test framework has loaded, if that is still to come.
 * Setting `start` is the last thing that an adapter does.
 */
export function afterKarmaAdapter(action: () => void): void {
  const karma = (globalThis as { __karma__?: { start: unknown } }).__karma__;
  if (!karma) return;
  const { start } = karma;
  Object.defineProperty(karma, 'start', {
    configurable: true,
    get: () => start,
    set(value) {
      Object.defineProperty(karma, 'start', { value, writable: true });
      action();
    },
  });
}
