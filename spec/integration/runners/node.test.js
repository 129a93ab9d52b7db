import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { define } from './modules.js';

// With a time limit on every spec, the runner has timers of its own to keep off the clock.
const within = (timeout) => (name, spec) => it(name, { timeout }, spec);

define({
  describe,
  it: within(20_000),
  timed: within(50),
  beforeEach,
  afterEach,
  beforeAll: before,
  afterAll: after,
  concurrently: (specs) => describe('at once', { concurrency: true }, () => specs(it)),
});
