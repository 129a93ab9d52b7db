// What only Vitest has, under zone-fake-async/auto.
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';

const HOUR = 3_600_000;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('the tear-down', () => {
  const log = [];
  const slowly = (name) => () => sleep(HOUR).then(() => log.push(name));
  beforeEach(() => slowly('hook'));

  it.extend({ slow: async ({ task }, use) => use(task).then(slowly('fixture')) })(
    'is on the clock',
    ({ slow }) => {
      onTestFinished(slowly('finished'));
      setTimeout(() => log.push('too early'), 10 * HOUR);
      expect(slow).toBeDefined();
    },
  );

  it('is over before the next test', () => expect(log).toEqual(['hook', 'fixture', 'finished']));
});

describe.concurrent('concurrent tests', () => {
  it.for([1, 2, 3])('wait for %i hours', async (hours, { expect }) => {
    const start = Date.now();
    await sleep(hours * HOUR);
    expect(Math.round((Date.now() - start) / HOUR)).toBe(hours);
  });
});

it('polls a passing state', async () => {
  let isShown = false;
  setTimeout(() => (isShown = true), 100);
  setTimeout(() => (isShown = false), 600);
  await expect.poll(() => isShown).toBe(true);
});

it('gives up on what takes too long', async () => {
  let isReady = false;
  setTimeout(() => (isReady = true), HOUR);
  await expect(vi.waitFor(() => expect(isReady).toBe(true), 100)).rejects.toThrow();
});
