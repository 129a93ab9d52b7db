// A clock that advances by itself while the runner waits for a hook or a spec.
import { asLongAs } from '../clock/stop-rules.js';
import * as drains from '../engine/drains.js';
import type { Engine } from '../engine/engine.js';
import { realNow } from '../platform/real-time.js';
import { runnerClockIsOn } from '../runners/clocks/index.js';
import { type CallListener, calls } from '../runners/calls.js';
import type { Verdict } from './clock-rule.js';
import type { Driver } from './driver.js';
import { lengthenNextTimer } from './no-delay.js';
import { draining, type Steps } from './steps.js';

/**
 * After so many timers in one call, the clock keeps the pace of real time. The call may be waiting
 * beside a poller for something that we cannot see, or for a `done` that never comes.
 */
const TIMERS_PER_CALL = 100_000;

export class Advancing implements CallListener {
  /** In the present call. */
  timersRun = 0;
  /** The real ms for which each piece of work has held the clock up, by its name and place. */
  readonly realTimeByWork = new Map<string, number>();
  readonly #engine: Engine;
  readonly #driver: Driver;
  readonly #otherwise: () => Verdict | undefined;
  #verdict: Verdict = 'move';

  /** `otherwise` is asked first, and may give a verdict in the place of the usual one. */
  constructor(
    engine: Engine,
    driver: Driver,
    onError: (error: unknown) => void,
    otherwise: () => Verdict | undefined = () => undefined,
  ) {
    this.#engine = engine;
    this.#driver = driver;
    this.#otherwise = otherwise;
    driver.driveLife({ steps: this.#steps(onError), resolve() {}, reject: onError });
    calls.listeners.add(this);
  }

  onStart(): void {
    this.timersRun = 0;
    this.#driver.rule.rest();
    this.#driver.wake();
  }

  onEnd(): void {
    this.#driver.rule.rest();
    this.#driver.wake();
  }

  readonly #mayMove = (): boolean => {
    do {
      this.#verdict = this.#otherwise() ?? this.#usualVerdict();
      if (this.#verdict !== 'move') return false;
    } while (this.#engine.standsForRealTime && lengthenNextTimer(this.#engine));
    this.timersRun++;
    return true;
  };

  #usualVerdict(): Verdict {
    if (!calls.isWaiting || runnerClockIsOn()) return Infinity;
    const target = this.#engine.clock.nextTimer()?.dueAt;
    return this.#driver.rule.verdict('runner', target, this.timersRun >= TIMERS_PER_CALL);
  }

  *#steps(onError: (error: unknown) => void): Steps<never> {
    const engine = this.#engine;
    const { rule } = this.#driver;
    for (;;) {
      try {
        const drain = drains.drain(engine, () => asLongAs(engine.clock, this.#mayMove));
        yield* draining(engine, drain, { isAwaited: true });
      } catch (error) {
        onError(error);
        continue;
      }
      const work = calls.isWaiting ? rule.heldBy : undefined;
      const since = work && realNow();
      yield this.#verdict as number;
      if (!work) continue;
      const key = `${work.name}, started by ${String(work.site)}`;
      this.realTimeByWork.set(key, (this.realTimeByWork.get(key) ?? 0) + realNow() - since!);
    }
  }
}
