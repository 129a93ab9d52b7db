// Makes `jasmine.clock()` one with a spec's clock.
import { sources } from '../../engine/current.js';
import { type Engine, SPEC_KEY } from '../../engine/engine.js';
import { nativeTimers, type TimerFunctions } from '../../platform/real-time.js';
import { beforeZonePatch, zoneSetting } from '../../platform/zone-internals.js';
import { runnerCannotTickByItself } from '../../reports/messages.js';
import { currentTimers, timerGenerations } from '../../sources/global-timers.js';
import { type AnyFunction, standIn } from '../../sources/patches.js';
import { dateWithoutFake, dropFakeDate, noteFakeFirstDate, setFakeDate } from './fake-date.js';
import { dropTwin, heldByRunner, mirror } from './mirror.js';
import { specEngine } from './spec-engine.js';

export interface JasmineClock {
  install(): unknown;
  uninstall(): void;
  tick(ms?: number): void;
  mockDate(date?: Date): void;
  autoTick?(): void;
}

const FAKED = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const;
type Faked = Pick<TimerFunctions, (typeof FAKED)[number]>;

function faked(from: Faked): Faked {
  return Object.fromEntries(FAKED.map((name) => [name, from[name]])) as Faked;
}

function isInPlace(functions: Faked): boolean {
  return FAKED.every((name) => globalThis[name] === functions[name]);
}

interface Waiting {
  readonly source: string;
  readonly period: number | undefined;
  readonly run: () => void;
  dueAt: number;
}

/** One installation of the clock. Jasmine does not list its timers, so this keeps a list too. */
class Installation {
  readonly functions: Faked;
  readonly #jasmines = faked(globalThis);
  readonly #waiting = new Map<unknown, Waiting>();
  /** The spec that installed it, if one did, and how many timers that had set by then. */
  readonly #installer = new WeakMap<Engine, number>();
  #now = 0;

  constructor() {
    const engine = specEngine();
    if (engine) this.#installer.set(engine, engine.clock.nextSerial);
    this.functions = {
      setTimeout: this.#listing('setTimeout'),
      setInterval: this.#listing('setInterval'),
      clearTimeout: this.#striking(this.#jasmines.clearTimeout),
      clearInterval: this.#striking(this.#jasmines.clearInterval),
    };
  }

  tick(ms: number, tickJasmine: () => void): void {
    const end = this.#now + ms;
    tickJasmine();
    this.#now = Math.max(this.#now, end);
  }

  /** Returns the way to undo it. */
  mirrorOn(engine: Engine): () => void {
    if (this.#waiting.size === 0) return () => {};
    const timers = [...this.#waiting].map(([id, { source, period, run, dueAt }]) => {
      const fire = (): void => {
        if (period === undefined) this.functions.clearTimeout(id);
        run();
      };
      return { id, source, period, dueIn: dueAt - this.#now, fire };
    });
    mirror(engine, timers);
    // Their ids are Jasmine's, which zone.js's functions do not know.
    const { clearTimeout, clearInterval } = globalThis;
    const either = (clear: AnyFunction): AnyFunction =>
      new Proxy(clear, {
        apply: (_clear, self, [id]) =>
          this.#waiting.has(id) ? this.functions.clearTimeout(id) : clear.call(self, id),
      });
    const clearing = { clearTimeout: either(clearTimeout), clearInterval: either(clearInterval) };
    Object.assign(globalThis, clearing);
    return () => {
      if (globalThis.clearTimeout === clearing.clearTimeout)
        Object.assign(globalThis, { clearTimeout, clearInterval });
    };
  }

  /** Jasmine's timers go with its clock. */
  dropTimers(engine: Engine): void {
    const isHeld = heldByRunner(FAKED, this.#installer.get(engine) ?? 0);
    for (const timer of engine.liveTimers().filter(isHeld)) engine.discard(timer);
  }

  #listing(source: 'setTimeout' | 'setInterval'): AnyFunction {
    return new Proxy(this.#jasmines[source], {
      apply: (set, self, [callback, delay, ...args]) => {
        // Code may have kept this function since a hook.
        if (specEngine()) return currentTimers()[source].call(globalThis, callback, delay, ...args);
        if (typeof callback !== 'function') return set.call(self, callback, delay, ...args);
        const ms = Number(delay) || 0;
        const period = source === 'setInterval' ? ms : undefined;
        const timer = { source, period, run: () => callback(...args), dueAt: this.#now + ms };
        const fire = (): void => {
          this.#now = timer.dueAt;
          if (period === undefined) this.#waiting.delete(id);
          else timer.dueAt += period;
          timer.run();
        };
        const id: unknown = set.call(self, fire, delay);
        this.#waiting.set(id, timer);
        return id;
      },
    });
  }

  #striking(clear: AnyFunction): AnyFunction {
    return new Proxy(clear, {
      apply: (_clear, self, [id]) => {
        const engine = specEngine();
        const isJasmines = this.#waiting.delete(id);
        if (engine && !isJasmines) return currentTimers().clearTimeout.call(globalThis, id);
        if (engine) dropTwin(engine, id);
        return clear.call(self, id);
      },
    });
  }
}

let isOn = false;

export function jasmineClockIsOn(): boolean {
  return isOn;
}

/** What stands between specs and one Jasmine's clock. */
export class JoinedClock {
  readonly #original: JasmineClock;
  #installation: Installation | undefined;
  /** zone.js takes Jasmine's functions away for good in a spec, so suites install again and again. */
  #mayInstallAgain = false;
  /** Whether Jasmine's own `Date` is in place outside a spec. */
  #hasDate = false;
  #hasOutranked = false;

  constructor(clock: JasmineClock) {
    this.#original = { ...clock };
  }

  /** What must take the place of the clock's own methods. */
  get methods(): JasmineClock {
    const { tick, mockDate, autoTick } = this.#original;
    const joinedSpec = (): Engine | undefined => (this.#isLeftAlone ? undefined : specEngine());
    const spec = (): { tick(ms: number): void } => Zone.current.get(SPEC_KEY);
    const listedTick = (ms?: number): void =>
      this.#installation ? this.#installation.tick(ms ?? 0, () => tick(ms)) : tick(ms);
    const notedMockDate = (date?: Date): void => {
      mockDate(date);
      this.#hasDate = true;
    };
    const install = (): void => this.#install();
    return {
      install() {
        install();
        return this;
      },
      uninstall: () => this.#uninstall(),
      tick: standIn(listedTick, joinedSpec, (_time, [ms]) => spec().tick(ms)),
      mockDate: standIn(notedMockDate, joinedSpec, (engine, [date]) => {
        if (this.#installation) return setFakeDate(engine, Number(date ?? dateWithoutFake(engine)));
        // Only zone.js lets a spec move a clock that is not installed, so its rule holds.
        setFakeDate(engine, Number(date ?? new Date()) + engine.clock.now);
      }),
      ...(autoTick && {
        autoTick: standIn(autoTick, joinedSpec, () => {
          throw runnerCannotTickByItself();
        }),
      }),
    };
  }

  /** zone.js's patch may load later. Its `mockDate` never reaches ours, and outlasts `uninstall`. */
  outrankZonePatch(clock: JasmineClock): void {
    if (this.#hasOutranked || !beforeZonePatch(clock, 'mockDate')) return;
    this.#hasOutranked = true;
    clock.mockDate = this.methods.mockDate;
  }

  /** Returns the way to leave Jasmine's clock as the user has left it. */
  join(engine: Engine): () => void {
    if (this.#hasDate) noteFakeFirstDate(engine);
    const undo = this.#isLeftAlone ? undefined : this.#installation?.mirrorOn(engine);
    return () => {
      undo?.();
      if (!this.#installation) return;
      this.#mayInstallAgain = true;
      Object.assign(globalThis, this.#installation.functions);
    };
  }

  get #isLeftAlone(): boolean {
    return zoneSetting('fakeAsyncDisablePatchingClock') === true;
  }

  #install(): void {
    const found = faked(globalThis);
    const installed = this.#installation?.functions;
    const isOurs =
      isInPlace(currentTimers()) || (installed && this.#mayInstallAgain && isInPlace(installed));
    // Jasmine insists on the functions that it found when it loaded, which may be any of these.
    const candidates = [...(isOurs ? [...timerGenerations(), nativeTimers] : []), found];
    for (const candidate of candidates) {
      Object.assign(globalThis, faked(candidate));
      try {
        this.#original.install();
      } catch (error) {
        if (candidate === found) throw error;
        continue;
      }
      // zone.js's patch may have made `install` do nothing.
      if (isInPlace(candidate)) return void Object.assign(globalThis, found);
      break;
    }
    this.#installation = new Installation();
    isOn = true;
    this.#mayInstallAgain = false;
    Object.assign(globalThis, this.#installation.functions);
    if (specEngine() && !this.#isLeftAlone) sources.refresh();
  }

  #uninstall(): void {
    const engine = specEngine();
    if (engine && !this.#isLeftAlone) {
      this.#installation?.dropTimers(engine);
      dropFakeDate(engine);
    }
    this.#hasDate = false;
    this.#installation = undefined;
    isOn = false;
    this.#original.uninstall();
    Object.assign(globalThis, faked(currentTimers()));
    sources.reclaim();
  }
}
