import { moveCallersInto, pointContinuationsAt } from '../platform/continuations.js';
import { type CallListener, calls } from '../runners/calls.js';
import { lives } from '../runners/lives.js';
import { lendNewTimerGlobals, SHARED_TIMERS } from '../sources/global-timers.js';
import { CreationSite, errorAt } from '../reports/creation-site.js';
import { attempt, withLaterErrors } from '../reports/later-errors.js';
import { cannotAutoAdvance } from '../reports/messages.js';
import { Advancing } from './advancing.js';
import { openSession } from './admission.js';
import { conclude, ending } from './ending.js';
import type { CreateSpec, Opener, Session } from './session.js';
import type { Settings } from './settings.js';

/** One clock for all test code, from `beginFakeAsync` until it is ended. */
export class Span implements Opener {
  readonly #session: Session;
  readonly #site = new CreationSite();
  readonly #restoreGlobals: () => void;
  /** What went wrong while the clock advanced by itself. It fails the hook or spec that was waiting. */
  readonly #errors: unknown[] = [];
  readonly #listeners: readonly CallListener[] = [];
  #ended = false;

  constructor(settings: Settings, createSpec: CreateSpec, autoAdvance: boolean) {
    if (autoAdvance && !(lives.areWrapped && calls.isAnyOpen)) throw cannotAutoAdvance();
    const session = (this.#session = openSession(
      { ...settings, sharedWithRunner: true },
      this,
      createSpec,
    ));
    this.#restoreGlobals = lendNewTimerGlobals();
    lives.clockZone = session.zone;
    // With no proxy, the rest of the hook that called us is in a zone that knows of no clock.
    if (!session.specZone.proxy) moveCallersInto(session.zone);
    pointContinuationsAt(session.zone);
    session.engine.realWork.ignoresTimers = () =>
      !lives.areWrapped || !(calls.isOnStack || calls.isAwaited);
    if (!autoAdvance) return;
    const errors = this.#errors;
    this.#listeners = [
      new Advancing(session.engine, session.driver, (error) => errors.push(error)),
      {
        onFinish: (call) =>
          errors.length > 0 &&
          call.hold()({ error: withLaterErrors(errors.shift(), errors.splice(0)) }),
      },
    ];
    calls.listeners.add(this.#listeners[1]!);
  }

  /** The runner's timers and I/O stay real, and so do the timers of any function that was saved. */
  leavesReal(task: Task): boolean {
    const { engine } = this.#session;
    if (engine.timerMaker.isSetting(task) || engine.clock.running.length > 0) return false;
    if (SHARED_TIMERS.includes(task.source)) return !Object.hasOwn(task.data!, 'virtualTimer');
    return task.source !== 'XMLHttpRequest.send' && !engine.accepts(task);
  }

  forgottenEnd(): Error {
    return new Error(`beginFakeAsync() has no endFakeAsync(). It began at ${String(this.#site)}`, {
      cause: errorAt(
        this.#site,
        'That clock is now discarded.\nCall endFakeAsync() in the matching afterEach or afterAll, ' +
          'and do not use fakeAsync() between the two.',
      ),
    });
  }

  interrupt(reason: Error | undefined): void {
    if (this.#ended) return;
    this.#ended = true;
    const session = this.#session;
    session.driverIfAny?.stop();
    for (const listener of this.#listeners) calls.listeners.delete(listener);
    const errors = reason ? [reason, ...this.#errors] : this.#errors;
    const steps = ending(session, errors);
    attempt(errors, () =>
      session.enter(() => {
        while (!steps.next().done);
      }),
    );
    lives.clockZone = undefined;
    attempt(errors, this.#restoreGlobals);
    conclude(session, errors, false);
  }
}
