import type { TimerRequest, VirtualTime } from './source.js';

/** A promise of what the timer's callback returns. `signal` cancels the timer and rejects it. */
export function abortableTimer(
  time: VirtualTime,
  request: Omit<TimerRequest, 'callback'> & { callback: () => unknown },
  signal: AbortSignal | undefined,
  reasonOf: (signal: AbortSignal) => unknown,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(reasonOf(signal));
    const onAbort = (): void => {
      time.clearTimer(timer);
      reject(reasonOf(signal!));
    };
    const timer = time.setTimer({
      ...request,
      callback() {
        try {
          resolve(request.callback());
        } catch (error) {
          reject(error);
        }
        signal?.removeEventListener('abort', onAbort);
      },
    });
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}
