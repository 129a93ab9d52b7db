import { zoneLoading } from '#host';
import { currentEngine, requireEngine } from '../engine/current.js';
import { type Engine, SPEC_KEY } from '../engine/engine.js';
import { NativePromise, takeUnreported } from '../platform/zone-internals.js';
import { notInFakeAsync } from '../reports/messages.js';
import { lives } from '../runners/lives.js';
import { resetBetweenSpecs } from '../session/admission.js';
import { run as plainRun } from '../session/run-clock.js';
import { type FakeAsyncOptions, settingsFor } from '../session/settings.js';
import { type Callback, SpecRun } from '../session/spec-run.js';
import { PROXY_KEY } from '../zones/proxy-zone-spec.js';
import {
  type FakeAsyncTestZoneSpec,
  sessionSpec,
  type TickOptions,
} from './fake-async-test-zone-spec.js';
import { asZoneError } from './zone-errors.js';

/** What the hook takes from the layers above it. */
export interface HookParts {
  checkBody(body: unknown): void;
  checkOptions(options: Record<string, unknown>): FakeAsyncOptions;
  withProxyZone(fn: Callback): Callback;
}

/** Before 0.15, zone.js ended a spec with the leak check and no flush. */
const ANGULAR_DEFAULTS: FakeAsyncOptions = { flush: !/^0\.1[0-4]\./.test(zoneLoading.version) };

const HAS_NO_FLUSH_OPTION = zoneLoading.version.startsWith('0.13.');

function currentSpec(): FakeAsyncTestZoneSpec {
  const spec = (Zone.current.get(SPEC_KEY) ?? (currentEngine() && plainRun.clock!.spec)) as
    FakeAsyncTestZoneSpec | undefined;
  if (!spec) throw notInFakeAsync();
  return spec;
}

/** On zone.js the first verb throws a rejection that a hook has just left behind. */
function inheritRejections({ failures }: Engine): void {
  const isOfThisSpec = ({ zone }: { zone: Zone }): boolean =>
    zone.get(PROXY_KEY) === Zone.current.get(PROXY_KEY);
  for (const uncaught of takeUnreported(isOfThisSpec)) failures.addRejection(uncaught);
}

/** Under a runner's fake timers, zone.js's patch wraps a spec in `fakeAsync` unless it has this mark. */
export function markAsFakeAsync(body: Callback, spec: Callback): Callback {
  return Object.assign(showingSourceOf(body, spec), { isFakeAsync: true });
}

/** A runner that has fixtures reads their names from the source of the spec's function. */
export function showingSourceOf<F extends object>(body: unknown, wrapper: F): F {
  return Object.assign(wrapper, { toString: () => String(body) });
}

/**
 * What `@angular/core/testing` calls. Its callers were written for zone.js, so it accepts all that
 * zone.js accepts and throws what zone.js throws, where our own exports are stricter.
 */
export function angularHook(parts: HookParts): object {
  function fakeAsync(body: Callback, options?: Record<string, unknown>): Callback {
    const known = options === undefined ? {} : parts.checkOptions(options);
    if (HAS_NO_FLUSH_OPTION) delete known.flush;
    return markAsFakeAsync(body, function spec(...args): unknown {
      parts.checkBody(body);
      // As after a native `await`.
      if (lives.isOutside(Zone.current)) return lives.proxyZone.run(spec, this, args);
      const run = new SpecRun(settingsFor(known, ANGULAR_DEFAULTS), sessionSpec, this, true);
      inheritRejections(run.engine);
      try {
        const result = run.run([], body, args);
        return run.awaited ? NativePromise.resolve(result) : result;
      } catch (error) {
        throw asZoneError(run.engine, error);
      }
    });
  }
  return {
    fakeAsync,
    withProxyZone: parts.withProxyZone,
    discardPeriodicTasks: () => requireEngine().excuseIntervals(),
    tick: (ms?: number, options?: TickOptions) => currentSpec().tick(ms, null, options),
    flush: (maxTurns?: number) => currentSpec().flush(maxTurns),
    flushMicrotasks: () => currentSpec().flushMicrotasks(),
    resetFakeAsyncZone: resetBetweenSpecs,
  };
}
