import { whenDefined } from '../platform/globals.js';
import { isPatchedByZone, zoneKey, zoneSetting } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { type JasmineClock, JoinedClock } from './clocks/jasmine-clock.js';
import { countFailedExpectations } from './jasmine-failures.js';
import { plainRunner, type Runner } from './runner.js';

interface SpecResult {
  readonly status: string;
}

interface Jasmine {
  getEnv?(): { addReporter(reporter: { specDone(result: SpecResult): void }): void };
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

/** Makes the specs and hooks that run while the clock is installed `fakeAsync` ones. */
function wrapDeclarations(): void {
  const wrapped = (body: AnyFunction): AnyFunction =>
    new Proxy(body, {
      apply(_body, self, args) {
        const { fakeAsync } = Reflect.get(Zone, zoneKey('fakeAsyncTest'));
        const wraps = state.wrapsInFakeAsync && !('isFakeAsync' in body);
        return Reflect.apply(wraps ? fakeAsync(body) : body, self, args);
      },
    });
  for (const name of ['it', 'fit', 'beforeEach', 'afterEach', 'beforeAll', 'afterAll']) {
    whenDefined(name, () => {
      const declare = globals[name] as AnyFunction;
      globals[name] = (...args: unknown[]): unknown =>
        declare(
          ...args.map((arg) => (typeof arg === 'function' ? wrapped(arg as AnyFunction) : arg)),
        );
    });
  }
}

function connectClock(): void {
  const { jasmine } = globals;
  if (state.clock || !jasmine?.clock) return;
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
  state.onSpecEnd?.();
  for (const note of state.notes.splice(0)) if (status === 'failed') console.error(note);
}

/** Returns whether Jasmine reports to us. Call it during the run: a helper may clear the reporters. */
function watchSpecs(): boolean {
  try {
    if (state.isWatched === undefined) globals.jasmine!.getEnv!().addReporter({ specDone });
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
  wantsProxyPerSpec: () => !isPatchedByZone(globals.jasmine!),
  prepare() {
    state.isPrepared = true;
    skipZonePatchOnFrozenJasmine();
    if (wantsAutoFakeAsync()) wrapDeclarations();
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
