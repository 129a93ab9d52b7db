// Whose code is this? Each adapter puts one wrapper around the hooks and specs of its runner. What
// runs inside it is the spec's, in that spec's proxy zone. The runner stays outside.
import { isThenable, zoneOfUnzonedCode } from '../platform/continuations.js';
import { nativeMicrotask, NativePromise, thenOfItsKind } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { type Life, lives } from './lives.js';

/** What an adapter knows of one call of a hook or a spec. */
export interface CallFacts {
  readonly life: Life;
  /** Whether the last argument is `done`. */
  readonly takesDone: boolean;
  /** Whether the runner may start another call before it is through with this one. */
  readonly isConcurrent?: boolean;
  /** Aborted when the runner gives up on the call. */
  readonly signal?: AbortSignal;
}

export interface CallListener {
  onStart?(call: Call, facts: CallFacts): void;
  /** Its function has finished. A listener may still `hold` it. */
  onFinish?(call: Call): void;
  onEnd?(call: Call): void;
  /** The last hook of the run is over. Under Jest and Vitest a run is a file. */
  onRunEnd?(): void;
}

export type Failure = { readonly error: unknown } | undefined;

const open = new Set<Call>();
/** The call whose function is on the stack. */
let onStack: Call | undefined;

export const calls = {
  listeners: new Set<CallListener>(),

  /** The call that the running code belongs to, as far as that can be known. */
  get current(): Call | undefined {
    return onStack ?? (open.size === 1 ? open.values().next().value : undefined);
  },

  get isAnyOpen(): boolean {
    return open.size > 0;
  },

  get isOnStack(): boolean {
    return onStack !== undefined;
  },

  /** Whether the runner is waiting for a hook or a spec, and so is not running itself. */
  get isAwaited(): boolean {
    for (const call of open) if (call.isAwaited) return true;
    return false;
  },

  /** Whether the runner is waiting for a function that has yet to finish. */
  get isWaiting(): boolean {
    for (const call of open) if (call.isAwaited && !call.hasFinished) return true;
    return false;
  },

  /** The runner has moved on. */
  endAll(): void {
    for (const call of open) call.end();
  },

  endRun(): void {
    calls.endAll();
    for (const listener of calls.listeners) listener.onRunEnd?.();
  },
};

/** One call of a hook or a spec, from when the runner makes it until the runner hears the result. */
export class Call {
  isAwaited = false;
  #holds = 0;
  #failure: Failure;
  /** Tells the runner. It is set once the function has finished. */
  #report: ((failure: Failure) => void) | undefined;

  /**
   * Keeps the runner waiting until the result is called. That returns whether the runner gets the
   * failure, as it does once the function is past hearing of it.
   */
  hold(): (failure?: Failure) => boolean {
    this.#holds++;
    return (failure) => {
      const report = open.has(this) ? this.#report : undefined;
      if (report) this.#failure ??= failure;
      if (--this.#holds === 0 && report) this.#finish(report);
      return report !== undefined;
    };
  }

  get hasFinished(): boolean {
    return this.#report !== undefined;
  }

  end(): void {
    if (!open.delete(this)) return;
    if (open.size === 0) lives.setAwaited(undefined);
    for (const listener of calls.listeners) listener.onEnd?.(this);
  }

  run(fn: AnyFunction, self: unknown, args: unknown[], facts: CallFacts): unknown {
    if (!facts.isConcurrent) calls.endAll();
    lives.current = facts.life;
    open.add(this);
    for (const listener of calls.listeners) listener.onStart?.(this, facts);
    facts.signal?.addEventListener('abort', () => this.end());
    // The runner may set its time limit after the call. That is over before any microtask runs.
    nativeMicrotask(() => {
      this.isAwaited = true;
      if (open.has(this)) lives.setAwaited(facts.life);
    });
    if (facts.takesDone) args.push(this.#doneFor(args.pop() as AnyFunction));

    const outer = onStack;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is the module's state
    onStack = this;
    try {
      const zone = lives.zoneOf(facts.life);
      const result: unknown = zone ? zone.run(fn, self, args) : Reflect.apply(fn, self, args);
      if (facts.takesDone) return result;
      if (!isThenable(result)) return this.#passOn(result);
      // zone.js's patch may have us inside the proxy zone, where `waitForAsync` would see the task.
      return Zone.root.run(() => thenOfItsKind(result, (it) => this.#passOn(it), this.#rethrow));
    } catch (error) {
      return this.#rethrow(error);
    } finally {
      onStack = outer;
    }
  }

  readonly #rethrow = (error: unknown): never => {
    this.end();
    throw error;
  };

  #finish(report: (failure: Failure) => void): void {
    if (!this.#report) {
      this.#report = report;
      this.#holds++;
      for (const listener of calls.listeners) listener.onFinish?.(this);
      this.#holds--;
    }
    if (this.#holds > 0) return;
    this.end();
    report(this.#failure);
  }

  /** `value`, or a promise of it if something holds the call. */
  #passOn(value: unknown): unknown {
    if (!open.has(this)) return value;
    let settle: ((failure: Failure) => void) | undefined;
    this.#finish((failure) => settle?.(failure));
    if (!open.has(this) && this.#failure) throw this.#failure.error;
    if (!open.has(this)) return value;
    return new NativePromise((resolve, reject) => {
      settle = (failure) => (failure ? reject(failure.error) : resolve(value));
    });
  }

  /** The runner goes on inside `done`, and must not do so in the zone of whoever called that. */
  #doneFor(done: AnyFunction): AnyFunction {
    return new Proxy(done, {
      apply: (_done, self, args) => {
        const report = (failure: Failure): void =>
          zoneOfUnzonedCode().run(done, self, failure && !args[0] ? [failure.error] : args);
        if (open.has(this) && !this.#report) this.#finish(report);
        else report(undefined);
      },
    });
  }
}

const wrappers = new WeakSet<object>();

/** A function that looks like `fn`, and makes a `Call` of each call. */
export function wrapped<F>(fn: F, factsOf: (self: never, args: unknown[]) => CallFacts): F {
  if (typeof fn !== 'function' || wrappers.has(fn)) return fn;
  const wrapper = new Proxy(fn as F & AnyFunction, {
    apply: (_fn, self, args) =>
      new Call().run(fn as AnyFunction, self, args, factsOf(self as never, args)),
  });
  wrappers.add(wrapper);
  return wrapper;
}

/** Has `wrap` stand between the global function `name` and each function that it is given. */
export function wrapDeclarations(name: string, wrap: (fn: AnyFunction) => AnyFunction): void {
  const globals = globalThis as unknown as Record<string, AnyFunction | undefined>;
  const declare = globals[name];
  if (!declare) return;
  globals[name] = new Proxy(declare, {
    apply: (_declare, self, args) =>
      Reflect.apply(
        declare,
        self,
        args.map((arg) => (typeof arg === 'function' ? wrap(arg) : arg)),
      ),
  });
}
