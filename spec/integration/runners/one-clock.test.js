import * as lib from 'zone-fake-async';
import '@angular/compiler';
import * as angular from '@angular/core/testing';
import { createRequire } from 'node:module';
import * as rxjs from 'rxjs';

const require = createRequire(import.meta.url);
const suites = require('./one-clock.cjs');
const { SUITE, NODE_TEST_CONTEXT, VITEST } = process.env;
const runner = VITEST
  ? await import('vitest')
  : NODE_TEST_CONTEXT
    ? require('node:test')
    : globalThis;

if (SUITE === 'work') {
  let imports = 0;
  // Vitest fetches a module from another process.
  const importFresh = () => import(`./vitest.config.js?${imports++}`);
  suites.withRealWork(runner, angular.fakeAsync, VITEST ? undefined : importFresh);
} else if (SUITE === 'trace') {
  const expect = runner.expect.soft ?? runner.expect;
  suites.withTrace(runner, lib, angular.fakeAsync, () => expect(1).toBe(2));
} else {
  for (const [name, { fakeAsync }] of Object.entries({ angular, lib })) {
    runner.describe(name, () => {
      if (SUITE === 'adoption') suites.withAdoption(runner, lib, fakeAsync, rxjs);
      else suites.withFakeTimers(runner, lib, fakeAsync, runner.vi);
    });
  }
}

if (SUITE === 'timers') {
  const { describe, it, beforeEach, afterEach, expect, vi } = runner;
  const withDelay = it.extend({ delay: 80 });

  for (const [name, wrap] of Object.entries({
    "Angular's fakeAsync": angular.fakeAsync,
    fakeAsync: lib.fakeAsync,
    withProxyZone: lib.withProxyZone,
    waitForAsync: lib.waitForAsync,
  })) {
    withDelay(
      `${name} shows its body's fixtures`,
      wrap(({ delay }) => expect(delay).toBe(80)),
    );
  }

  describe('a date with no fake timers', () => {
    beforeEach(() => void vi.setSystemTime(1000));
    afterEach(() => void vi.useRealTimers());

    it('is where the clock starts, and can be set in the body', () => {
      lib.fakeAsync(() => {
        lib.tick(5);
        expect(Date.now()).toBe(1005);
        vi.setSystemTime(2000);
        lib.tick(5);
        expect(Date.now()).toBe(2005);
      })();
      expect(Date.now()).toBe(2000);
    });
  });
}
