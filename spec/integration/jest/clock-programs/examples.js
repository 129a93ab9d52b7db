/* global jest */
const { withRunnerClock } = require('../runner-clock.cjs');

const { fakeAsync } = process.env.IN_SPEC ? require('zone-fake-async') : {};

withRunnerClock(globalThis, jest, fakeAsync);

if (fakeAsync) {
  it('toThrow compares the cause of an error object, and not that of a message', () => {
    const message = '1 timer(s) still in the queue.';
    const leak = fakeAsync(() => void setTimeout(() => {}), { flush: false });
    expect(leak).toThrow(message);
    expect(leak).not.toThrow(new Error(message));
  });
}
