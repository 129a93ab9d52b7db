import { openSession } from '../session/admission.js';
import { checkFunction, checkOptions } from '../api/arguments.js';
import { markAsFakeAsync } from '../api/fake-async.js';
import { type FakeAsyncOptions, OPTION_CHECKS } from '../api/options.js';
import { withProxyZone } from '../api/proxy-zone.js';
import { resetBetweenSpecs } from '../session/reset.js';
import { type Callback, SpecRun } from '../session/spec-run.js';
import { discardPeriodicTasks } from '../api/verbs.js';
import { NativePromise } from '../platform/zone-internals.js';
import { notInFakeAsync } from '../reports/messages.js';
import { SPEC_KEY } from '../engine/current.js';
import { withZoneErrors } from '../engine/failures.js';
import type { FakeAsyncTestZoneSpec, TickOptions } from './fake-async-test-zone-spec.js';
import { forgetAmbientTasks } from '../setup/ambient-zone.js';
import { giveEachJasmineSpecAProxy } from '../runners/jasmine.js';

function currentSpec(): FakeAsyncTestZoneSpec {
  const spec = Zone.current.get(SPEC_KEY) as FakeAsyncTestZoneSpec | undefined;
  if (!spec) throw notInFakeAsync();
  return spec;
}

/** zone.js ignores options that it does not know, and takes any value for `flush`. */
function knownOptions(options: Record<string, unknown>): FakeAsyncOptions {
  const known = Object.fromEntries(Object.keys(OPTION_CHECKS).map((key) => [key, options[key]]));
  if (known.flush !== undefined) known.flush = Boolean(known.flush);
  return checkOptions('fakeAsync()', known, OPTION_CHECKS);
}

function fakeAsync(body: Callback, options?: Record<string, unknown>): Callback {
  const known = options === undefined ? {} : knownOptions(options);
  return markAsFakeAsync(function (...args) {
    checkFunction('The body of fakeAsync()', body);
    const run = new SpecRun(openSession(known), this);
    const result = withZoneErrors(() => run.run([], body, args));
    return run.awaited ? NativePromise.resolve(result) : result;
  });
}

/**
 * What `@angular/core/testing` calls. Its callers were written for zone.js, so it accepts all that
 * zone.js accepts and throws what zone.js throws, where our own exports are stricter.
 */
export function angularEngine(): object {
  return {
    fakeAsync,
    withProxyZone,
    discardPeriodicTasks,
    tick: (ms?: number, options?: TickOptions) => currentSpec().tick(ms, null, options),
    flush: (maxTurns?: number) => currentSpec().flush(maxTurns),
    flushMicrotasks: () => currentSpec().flushMicrotasks(),
    resetFakeAsyncZone() {
      giveEachJasmineSpecAProxy();
      if (resetBetweenSpecs()) forgetAmbientTasks();
    },
  };
}
