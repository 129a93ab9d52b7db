// The reference is the runner with nothing loaded.
// @zoneless
// @on karma jasmine-5
import { sleep } from '../support/helpers.js';

describe('In a project without zone.js, a rejection that is caught at once', () => {
  // Jasmine 5.13 fails a spec for that event.
  // @passes
  it('is not announced as handled late', async () => {
    const heard = [];
    const hear = (event) => heard.push(event);
    if (globalThis.addEventListener) addEventListener('rejectionhandled', hear);
    else process.on('rejectionHandled', hear);
    await Promise.reject(new Error('caught')).catch(() => {});
    await sleep(30);
    expect(heard.length).toBe(0);
  });
});
