import { whenDefined } from '../platform/globals.js';
import { isPatchedByZone, zoneKey, zoneSetting } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { type JasmineClock, JoinedClock } from './clocks/jasmine-clock.js';
import { countFailedExpectations } from './jasmine-failures.js';
import { type CallFacts, calls, wrapDeclarations, wrapped } from './calls.js';
import { lives } from './lives.js';
import { markStartOfSpecs, plainRunner, type Runner } from './runner.js';

interface SpecResult {
  readonly status: string;
}

interface Jasmine {
  getEnv?(): { addReporter(reporter: object): void };
  clock?(): JasmineClock;
  debugLog?(text: string): void;
  createSpyObj?(...args: unknown[]): object;
}

const globals = globalThis as { jasmine?: Jasmine } & Record<string, unknown>;

const state = {
  clock: undefined as JoinedClock | undefined,
  isPrepared: false,
  /** Under zone.js's flag for it, installing the clock does nothing but set this. */
  wrapsInFakeAsync: false,
  isWatched: undefined as boolean | undefined,
  onSpecEnd: undefined as (() => void) | undefined,
  notes: [] as string[],
};

/**
 * zone.js's Jasmine patch throws when it meets the frozen environment of Jasmine 7. This switches
 * it off there. The switch is read when `zone.js/testing` loads, which may be after Jasmine does.
 */
function skipZonePatchOnFrozenJasmine(): void {
  const key = '__Zone_disable_jasmine';
  if (key in globalThis) return;
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get: () => Object.isFrozen(globals.jasmine?.getEnv?.() ?? {}),
    set: (value) => Object.defineProperty(globalThis, key, { value, writable: true }),
  });
}

function wantsAutoFakeAsync(): boolean {
  const isSet = (flag: string): boolean => zoneSetting(flag) === true;
  return (
    state.isPrepared &&
    (isSet('fakeAsyncPatchLock') || isSet('fakeAsyncAutoFakeAsyncWhenClockPatched')) &&
    !isSet('fakeAsyncDisablePatchingClock') &&
    !isPatchedByZone(globals.jasmine ?? {})
  );
}

/** Under zone.js's flag, a hook or spec that runs while the clock is installed is a `fakeAsync` one. */
function withAutoFakeAsync(body: AnyFunction): AnyFunction {
  if (!wantsAutoFakeAsync() || 'isFakeAsync' in body) return body;
  return new Proxy(body, {
    apply(_body, self, args) {
      const { fakeAsync } = Reflect.get(Zone, zoneKey('fakeAsyncTest'));
      return Reflect.apply(state.wrapsInFakeAsync ? fakeAsync(body) : body, self, args);
    },
  });
}

/** A spec and its hooks share one `this`, and so do the `beforeAll` and `afterAll` of a suite. */
function wrapCalls(): void {
  // For specs that are declared through functions that were taken before we came.
  markStartOfSpecs();
  for (const name of ['it', 'fit', 'beforeEach', 'afterEach', 'beforeAll', 'afterAll']) {
    const factsOf = (context: object, args: unknown[]): CallFacts => {
      watchSpecs();
      // zone.js's patch is around our wrapper, and has chosen the zone already.
      const proxy = isPatchedByZone(globals.jasmine!) ? 'given' : 'own';
      return { life: lives.of(context, !name.endsWith('All'), proxy), takesDone: args.length > 0 };
    };
    whenDefined(name, () =>
      wrapDeclarations(name, (fn) => {
        if (name.endsWith('it')) lives.noteWrapped();
        return wrapped(withAutoFakeAsync(fn), factsOf);
      }),
    );
  }
}

function connectClock(): void {
  const { jasmine } = globals;
  if (!jasmine?.clock) return;
  if (state.clock) return state.clock.outrankZonePatch(jasmine.clock());
  const clock = jasmine.clock();
  const joined = (state.clock = new JoinedClock(clock)).methods;
  const methods: JasmineClock = {
    ...joined,
    install() {
      state.wrapsInFakeAsync = wantsAutoFakeAsync();
      return state.wrapsInFakeAsync ? this : joined.install.call(this);
    },
    uninstall() {
      if (!state.wrapsInFakeAsync) joined.uninstall();
      state.wrapsInFakeAsync = false;
    },
  };
  if (!Object.isFrozen(clock)) return void Object.assign(clock, methods);
  // Neither the clock nor `jasmine.clock` can be changed, so specs see `jasmine` through a view.
  const clockView = { ...clock, ...methods };
  globals.jasmine = new Proxy(Object.create(jasmine) as Jasmine, {
    get: (view, key) => {
      if (key === 'clock') return () => clockView;
      return Reflect.get(Object.hasOwn(view, key) ? view : jasmine, key);
    },
    set: (_view, key, value) => Reflect.set(jasmine, key, value),
  });
}

function specDone({ status }: SpecResult): void {
  calls.endAll();
  state.onSpecEnd?.();
  for (const note of state.notes.splice(0)) if (status === 'failed') console.error(note);
}

/** Returns whether Jasmine reports to us. Call it during the run: a helper may clear the reporters. */
function watchSpecs(): boolean {
  try {
    if (state.isWatched === undefined)
      globals.jasmine!.getEnv!().addReporter({
        specDone,
        suiteDone: calls.endAll,
        jasmineDone: calls.endRun,
      });
    return (state.isWatched ??= true);
  } catch {
    // Parallel mode takes no reporters, so it is treated like any other runner.
    return (state.isWatched = false);
  }
}

function showOnFailure(text: string): void {
  // Karma's reporters drop Jasmine's debug log.
  if ('__karma__' in globalThis && watchSpecs()) return void state.notes.push(text);
  try {
    globals.jasmine!.debugLog!(text);
  } catch {
    // In a `beforeAll` or `afterAll` there is no spec to show it with.
  }
}

function withConfigurableProperties(object: object): object {
  const copy = {};
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    Object.defineProperty(copy, key, { ...property, configurable: true });
  }
  return copy;
}

/**
 * Jasmine locks the properties of a spy object. zone.js's patch does not, so specs that were written
 * under it may redefine them.
 */
function unlockSpyObjects(): void {
  const { jasmine } = globals;
  const createSpyObj = jasmine?.createSpyObj;
  if (!createSpyObj || isPatchedByZone(jasmine)) return;
  jasmine.createSpyObj = (...args) => withConfigurableProperties(createSpyObj.apply(jasmine, args));
}

export const jasmine: Runner = {
  ...plainRunner,
  isRunning: () => globals.jasmine !== undefined,
  runsSpecsInTask: true,
  wrapCalls,
  prepare() {
    state.isPrepared = true;
    skipZonePatchOnFrozenJasmine();
    // Which of the two globals comes last depends on how Jasmine is booted.
    whenDefined('beforeEach', () =>
      whenDefined('jasmine', () => {
        connectClock();
        unlockSpyObjects();
      }),
    );
  },
  connect: connectClock,
  onSpecEnd(listener) {
    state.onSpecEnd = listener;
    return watchSpecs();
  },
  showOnFailure,
  quietFailures: countFailedExpectations,
  joinClock: (engine) => state.clock?.join(engine),
};
