import { isThenable } from '../platform/continuations.js';
import { NativePromise, thenOfItsKind } from '../platform/zone-internals.js';
import { attempt } from '../reports/later-errors.js';
import { bodyWantsDone, unknownMacroTask } from '../reports/messages.js';
import { ms } from '../reports/timer-report.js';
import type { Engine } from '../engine/engine.js';
import { collecting, type Steps } from './steps.js';
import { conclude, ending } from './ending.js';
import { type Call, calls, type Failure } from '../runners/calls.js';
import { endAsZoneWould } from './zone-ending.js';
import { currentRunner } from '../runners/index.js';
import { abandonWaitingBody, openSession } from './admission.js';
import { type CreateSpec, type Opener, type Session } from './session.js';
import type { Settings } from './settings.js';
import { waitFor } from './waiting.js';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

export interface Hooks {
  readonly beforeEach?: Callback;
  readonly afterEach?: Callback;
}

function ignore(): void {}

const NODE_WORK = /^(fs|crypto)\./;

/** One call of a spec function: its hooks, body and ending. It is synchronous for as long as it can be. */
export class SpecRun implements Opener {
  #awaited = false;
  /** Whether the running body or hook is known to return a promise. */
  #isAsync = false;
  #lacksArguments = false;
  #interrupt: Opener['interrupt'] | undefined;
  readonly #session: Session;
  readonly #self: unknown;
  readonly #errors: unknown[] = [];
  /** The `afterEach` hooks that have yet to run, outermost first. */
  readonly #tearDown: Callback[] = [];
  /** Real work that zone.js would have refused. So do we, if the spec turns out not to wait for it. */
  readonly #earlyWork: [Task, Error][] = [];
  #result: unknown;

  constructor(
    settings: Settings,
    createSpec: CreateSpec,
    self: unknown,
    readonly actsAsZone = false,
  ) {
    this.#session = openSession(settings, this, createSpec);
    this.#self = self;
  }

  get engine(): Engine {
    return this.#session.engine;
  }

  /** Whether the body or a hook returned a promise. */
  get awaited(): boolean {
    return this.#awaited;
  }

  /** zone.js makes tasks of Node's short real work, which only a spec that can wait may start. */
  leavesReal(task: Task): boolean {
    if (!NODE_WORK.test(task.source) || this.engine.accepts(task)) return false;
    if (this.#isAsync && !this.#awaited)
      this.#earlyWork.push([task, unknownMacroTask(task.source)]);
    return this.#isAsync || this.#awaited;
  }

  interrupt(reason: Error | undefined): void {
    this.#interrupt?.(reason);
  }

  /** Returns or throws what the body does. If the spec has to wait, returns a promise of that. */
  run(levels: readonly Hooks[], body: Callback, args: unknown[]): unknown {
    const session = this.#session;
    this.#lacksArguments = body.length > args.length;
    const life = this.#life(levels, body, args);
    // Native microtasks cannot be run from inside one, which is where a runner may have called us.
    if (session.settings.nativeAwait) return this.#continueAsync(life);
    try {
      if (!session.enter(life.next.bind(life)).done) return this.#continueAsync(life);
    } catch (error) {
      this.#errors.push(error);
    }
    return this.#conclude(false);
  }

  *#life(levels: readonly Hooks[], body: Callback, args: unknown[]): Steps<void> {
    let hasEnded = false;
    try {
      for (const { beforeEach, afterEach } of levels) {
        if (afterEach) this.#tearDown.push(afterEach);
        if (beforeEach) yield* this.#runHook(beforeEach);
      }
      // With no generator in between, as each frame under the body makes its creation sites dearer.
      const result = this.#callSpecFunction(body, args);
      if (this.actsAsZone && result instanceof Promise) {
        this.#awaited = true;
        ({ value: this.#result, hasEnded } = yield* endAsZoneWould(this.#session, result));
      } else {
        this.#result = isThenable(result) ? yield* this.#waitFor(result) : result;
      }
    } catch (error) {
      this.#errors.push(error);
    }
    for (let hook; (hook = this.#tearDown.pop());) {
      yield* collecting(this.#errors, this.#runHook(hook));
    }
    yield* ending(this.#session, this.#errors, hasEnded);
  }

  *#runHook(hook: Callback): Steps<void> {
    const result = this.#callSpecFunction(hook, []);
    if (isThenable(result)) yield* this.#waitFor(result);
  }

  #callSpecFunction(callback: Callback, args: unknown[]): unknown {
    this.#isAsync = Reflect.get(callback, Symbol.toStringTag) === 'AsyncFunction';
    // No tail call: WebKit would drop this frame, at which a creation site ends.
    const result = callback.apply(this.#self, args);
    return result;
  }

  *#waitFor(result: PromiseLike<unknown>): Steps<unknown> {
    this.#awaited = true;
    const value = yield* waitFor(this.#session, result);
    for (const [task, refusal] of this.#earlyWork) if (task.state === 'scheduled') throw refusal;
    return value;
  }

  #conclude(wasAsync: boolean): unknown {
    // A runner passes `done` only to a function that asks for it, and ours asks for nothing.
    if (this.#lacksArguments && this.#errors[0] instanceof TypeError)
      this.#errors.unshift(bodyWantsDone());
    conclude(this.#session, this.#errors, wasAsync && this.#errors.length > 0);
    return this.#result;
  }

  #continueAsync(steps: Steps<void>): Promise<unknown> {
    const session = this.#session;
    session.specZone.shareProxy();
    // A runner would blame a failure that came after its spec on whichever suite was running by then.
    const runnerIsWatched = currentRunner().onSpecEnd(abandonWaitingBody);
    // The caller may drop our promise. Its hook or spec is not over before this one is.
    const call = calls.current;
    const release = call?.hold();
    const onCallEnd = { onEnd: (ended: Call) => ended === call && abandonWaitingBody() };
    calls.listeners.add(onCallEnd);
    const finish = (): Failure => {
      calls.listeners.delete(onCallEnd);
      try {
        return void this.#conclude(true);
      } catch (error) {
        return { error };
      }
    };
    // Native, because zone.js takes a rejection that the runner awaits for an unhandled one.
    const promise = new NativePromise((resolve, reject) => {
      const settle = (): void => {
        const failure = finish();
        if (failure) reject(failure.error);
        else resolve(this.#result);
        if (release?.(failure)) thenOfItsKind(promise, ignore, ignore);
      };
      const fail = (error: unknown): void => {
        this.#errors.push(error);
        settle();
      };
      session.driver.driveLife({ steps, resolve: settle, reject: fail });
      this.#interrupt = (reason) => {
        this.#errors.push(reason ?? this.#outlivedSpec());
        attempt(this.#errors, () => session.enter(() => this.#tearDownNow()));
        if (reason || !runnerIsWatched) return settle();
        console.error(finish()!.error);
        release?.();
      };
    });
    return promise;
  }

  #outlivedSpec(): Error {
    return new Error(
      `An async body was abandoned at ${ms(this.#session.engine.clock.now)} of virtual time, as ` +
        'its spec is over.\nThe spec timed out, or did not return the promise of its fakeAsync function.',
    );
  }

  /** There is no time to wait for an async hook: the next spec is starting. */
  #tearDownNow(): void {
    for (let hook; (hook = this.#tearDown.pop());) {
      try {
        const result = hook.call(this.#self);
        if (isThenable(result)) result.then(undefined, (error) => console.error(error));
      } catch (error) {
        this.#errors.push(error);
      }
    }
    for (const expectation of [...this.#session.engine.expectations]) expectation.conclude(true);
    this.#session.runMicrotasks();
  }
}
