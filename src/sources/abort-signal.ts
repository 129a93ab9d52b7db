import { isInNode } from '../platform/real-time.js';
import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** The standard leaves the words to each platform, which gives them only once real time has passed. */
function timeoutMessage(): string {
  if (isInNode) return 'The operation was aborted due to timeout';
  const isChromium = globalThis.navigator?.userAgent.includes('Chrome/');
  return isChromium ? 'signal timed out' : 'The operation timed out.';
}

export const abortSignalTimeout: Source = (current) =>
  virtualMethod(globalThis.AbortSignal, 'timeout', current, (time, [delay], real) => {
    // Platforms differ on what they accept. The real one throws its own error for the rest.
    const before = time.latestTimer;
    const signal = real();
    const timer = time.latestTimer as { hasRef?(): boolean };
    if (timer !== before) {
      // A shim has reached the clock by itself. Node's own may too, and its timer holds nothing up.
      if (timer.hasRef?.() ?? true) return signal;
      time.clearTimer(timer);
    }
    const controller = new AbortController();
    time.setTimer({
      source: 'AbortSignal.timeout',
      delay: Math.trunc(delay),
      callback: () => controller.abort(new DOMException(timeoutMessage(), 'TimeoutError')),
    });
    return controller.signal;
  });
