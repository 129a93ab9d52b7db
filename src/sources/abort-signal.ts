import { virtualMethod } from './patches.js';
import type { Source } from './source.js';

export const abortSignalTimeout: Source = (current) =>
  virtualMethod(globalThis.AbortSignal, 'timeout', current, (time, [delay], real) => {
    // Platforms differ on what they accept. The real one throws its own error for the rest.
    if (!Number.isInteger(delay) || delay < 0) real();
    const controller = new AbortController();
    time.setTimer({
      source: 'AbortSignal.timeout',
      delay: Math.trunc(delay),
      callback: () => controller.abort(new DOMException('signal timed out', 'TimeoutError')),
    });
    return controller.signal;
  });
