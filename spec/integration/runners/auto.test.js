import { createRequire } from 'node:module';

const RUNNERS = {
  jasmine: () => ({
    ...globalThis,
    timed: it,
    withDone: (spec) => spec,
    clock: {
      install: () => jasmine.clock().install(),
      tick: (ms) => jasmine.clock().tick(ms),
      uninstall: () => jasmine.clock().uninstall(),
    },
  }),
  mocha: () => ({
    ...globalThis,
    beforeAll: globalThis.before,
    timed: (name, spec, ms) => it(name, spec).timeout(ms),
    withDone: (spec) => spec,
  }),
  async vitest() {
    const { vi, ...runner } = await import('vitest');
    const clock = {
      install: vi.useFakeTimers,
      tick: vi.advanceTimersByTime,
      uninstall: vi.useRealTimers,
    };
    return { ...runner, timed: runner.it, clock };
  },
  async node() {
    const runner = createRequire(import.meta.url)('node:test');
    return {
      ...runner,
      beforeAll: runner.before,
      timed: (name, spec, timeout) => runner.it(name, { timeout }, spec),
      withDone: (spec) => (_context, done) => spec(done),
    };
  },
};

async function load() {
  await import('@angular/compiler');
  const { NgZone } = await import('@angular/core');
  return [await import('zone-fake-async'), { ...(await import('@angular/core/testing')), NgZone }];
}

const runner = await RUNNERS[process.env.RUNNER]();
const loaded = process.env.ON_REAL_TIME ? [] : await load();
createRequire(import.meta.url)('./auto.cjs').define(runner, () => loaded);
