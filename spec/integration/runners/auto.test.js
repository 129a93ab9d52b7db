import '@angular/compiler';
import { NgZone } from '@angular/core';
import * as testing from '@angular/core/testing';
import { createRequire } from 'node:module';
import * as lib from 'zone-fake-async';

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
    const runner = await import('node:test');
    return {
      ...runner,
      beforeAll: runner.before,
      timed: (name, spec, timeout) => runner.it(name, { timeout }, spec),
      withDone: (spec) => (_context, done) => spec(done),
    };
  },
};

const runner = await RUNNERS[process.env.RUNNER]();
createRequire(import.meta.url)('./auto.cjs').define(runner, lib, { ...testing, NgZone });
