import 'zone-fake-async';

export const inNode = typeof window === 'undefined';

const nativeSetTimeout = globalThis[Zone.__symbol__('setTimeout')];

export const noop = () => {};

export const sleep = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

/** Waits on real time, whatever clock is in place. */
export const realSleep = (ms) => new Promise((resolve) => nativeSetTimeout(resolve, ms));

/** What `action` throws. It is an error for it not to. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected the function to throw.');
}

/** What `action` throws or rejects with. It is an error for it to succeed. */
export async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected the function to fail.');
}

export function causesOf(error) {
  return error.cause === undefined ? [] : [error.cause, ...causesOf(error.cause)];
}

export const throwing = (error) => () => {
  throw error;
};

/** Sets a timeout that sets itself again for ever. */
export function startPolling(ms, onPoll = noop) {
  setTimeout(() => {
    onPoll();
    startPolling(ms, onPoll);
  }, ms);
}

/** Drives a generator as a compiler's `await` does, on zone.js's promises. */
export const compiledDown = (generator) =>
  function (...args) {
    const steps = generator.apply(this, args);
    const resume = (method) => (input) => {
      const { done, value } = steps[method](input);
      return done ? value : Promise.resolve(value).then(resume('next'), resume('throw'));
    };
    return new Promise((resolve) => resolve(resume('next')()));
  };

/** Only V8 starts a stack with the message, and puts the class before the name of a method. */
export const inV8 = new Error('probe').stack.startsWith('Error: probe');
