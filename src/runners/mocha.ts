import { isPatchedByZone } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { type CallFacts, calls, wrapDeclarations, wrapped } from './calls.js';
import { lives } from './lives.js';
import { plainRunner, type Runner } from './runner.js';

interface Runnable {
  fn?: AnyFunction;
  readonly type: string;
  readonly parent: {
    readonly _beforeAll: Runnable[];
    readonly _afterAll: Runnable[];
    afterAll(hook: () => void): void;
  };
  run(onDone: AnyFunction): unknown;
  resetTimeout(): void;
}

interface Context {
  readonly currentTest?: Runnable;
  runnable(): Runnable;
}

const globals = globalThis as { Mocha?: object; before?(hook: (this: Context) => void): void };

function factsOf(context: Context, args: unknown[]): CallFacts {
  const runnable = context.runnable();
  const { _beforeAll, _afterAll } = runnable.parent;
  const isSpec = !_beforeAll.includes(runnable) && !_afterAll.includes(runnable);
  const key = !isSpec ? runnable.parent : runnable.type === 'hook' ? context.currentTest : runnable;
  // zone.js gives each spec a proxy zone in a browser, and knows no Mocha anywhere else.
  const proxy = isSpec && globals.Mocha ? 'own' : 'shared';
  return { life: lives.of(key ?? runnable, isSpec, proxy), takesDone: args.length > 0 };
}

/** Tests and hooks are `Runnable`s, however they were declared. The first hook shows the class. */
function wrapRunnables(this: Context): void {
  // Last of all, now that the user's own are declared.
  this.runnable().parent.afterAll(calls.endRun);
  const prototype = Object.getPrototypeOf(Object.getPrototypeOf(this.runnable())) as Runnable;
  const { run, resetTimeout } = prototype;
  // `this.timeout(ms)` calls this from inside a spec, whose work it is not.
  prototype.resetTimeout = function () {
    Zone.root.run(resetTimeout, this);
  };
  prototype.run = function (onDone) {
    if (this.fn !== calls.endRun) this.fn = wrapped(this.fn, factsOf);
    return run.call(this, (...args) => {
      calls.endAll();
      return onDone(...args);
    });
  };
}

function wrapCalls(): void {
  lives.noteWrapped();
  if (!globals.Mocha || !isPatchedByZone(globals.Mocha)) return globals.before!(wrapRunnables);
  // zone.js's patch has wrapped the declarations, and our wrapper must be inside its own.
  for (const name of ['it', 'specify', 'before', 'after', 'beforeEach', 'afterEach']) {
    wrapDeclarations(name, (fn) => wrapped(fn, factsOf));
  }
}

export const mocha: Runner = {
  ...plainRunner,
  isRunning: () => 'Mocha' in globalThis || ('before' in globalThis && 'after' in globalThis),
  // zone.js patches it only where it is a global, which is in a browser.
  get runsSpecsInTask() {
    return 'Mocha' in globalThis;
  },
  // `this.timeout(ms)` starts the time limit again, and `Date` tells whether a hook overran it.
  keepsTimeInSpecs: true,
  wrapCalls,
  // Our wrapper does what zone.js's patch would, which would otherwise come to lie inside it.
  enlist: () => void Reflect.set(globalThis, '__Zone_disable_mocha', true),
};
