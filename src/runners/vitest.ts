import { withLastThensAtRoot } from '../platform/zone-internals.js';
import type { AnyFunction } from '../sources/patches.js';
import { Call, type CallFacts, calls, wrapped } from './calls.js';
import { followVitestDate, joinVitestDate } from './clocks/vitest-date.js';
import { lives } from './lives.js';
import { markStartOfSpecs, plainRunner, type Runner } from './runner.js';
import { watchImports } from './vitest-imports.js';

interface Task {
  readonly type: string;
  readonly concurrent?: boolean;
  readonly context: { onTestFailed(listener: () => void): void };
  /** Vitest runs these in reverse, when all else of a test is over. */
  onFinished?: (() => void)[];
  readonly result?: { readonly errors?: { message: string }[] };
}

/** Vitest exports this class from 4.1 on. Every runner of its tests extends it. */
interface TestRunner {
  getTestFn(test: Task): AnyFunction;
  getSuiteHooks(suite: Task): Record<string, AnyFunction[]> | undefined;
  readonly prototype: {
    onBeforeRunSuite(suite: Task): unknown;
    runTask?(test: Task): unknown;
  };
}

const globals = globalThis as {
  __vitest_worker__?: { current?: Task; resolvingModules?: Set<string> };
  __vitest_index__?: { TestRunner?: TestRunner };
};

function runningTest(): Task | undefined {
  const task = globals.__vitest_worker__?.current;
  return task?.type === 'test' ? task : undefined;
}

/**
 * Vitest has put the user's function inside wrappers of its own: one for the time limit, if there
 * is one, and one that cancels a test. Each ends with a `then`, which is no task of the spec.
 */
function wrappedTask(
  fn: AnyFunction,
  isTest: boolean,
  factsOf: Parameters<typeof wrapped>[1],
): AnyFunction {
  const ownThens = Number(fn.name === 'runWithTimeout') + Number(isTest);
  const apply = (_fn: unknown, self: unknown, args: unknown[]): unknown =>
    withLastThensAtRoot(ownThens, () => Reflect.apply(fn, self, args));
  return wrapped(new Proxy<AnyFunction>(fn, { apply }), factsOf);
}

function factsOf(task: Task): CallFacts {
  const life = lives.of(task, task.type === 'test', 'shared');
  return { life, takesDone: false, isConcurrent: task.concurrent };
}

/**
 * After the last `afterEach`, Vitest waits for more of the user's code: what `beforeEach` returned,
 * the fixtures' tear-down, and `onTestFinished`. All of that is one call.
 */
function awaitTeardown({ task }: { task: Task }): void {
  const call = new Call();
  (task.onFinished ??= []).unshift(() => call.end());
  call.run(() => {}, undefined, [() => {}], { ...factsOf(task), takesDone: true });
}

const WRAPPED = Symbol.for('zone-fake-async:wraps');

/** The same door serves the globals and what is imported from 'vitest'. */
function wrapCalls(): void {
  const fetching = globals.__vitest_worker__?.resolvingModules;
  if (fetching) watchImports(fetching);
  const Runner = globals.__vitest_index__?.TestRunner;
  if (!Runner?.getSuiteHooks) return markStartOfSpecs();
  lives.noteWrapped();
  const { prototype, getSuiteHooks, getTestFn } = Runner;
  // The class may outlive this copy of the library, where each file has a global object of its own.
  const before = Reflect.get(prototype.onBeforeRunSuite, WRAPPED) ?? prototype.onBeforeRunSuite;
  function onBeforeRunSuite(this: unknown, suite: Task): unknown {
    const hooks = getSuiteHooks(suite);
    // A file that failed to load has none.
    if (!hooks) return before.call(this, suite);
    for (const name of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach']) {
      hooks[name] = hooks[name]!.map((hook) =>
        wrappedTask(hook, false, (_self, [context]) =>
          factsOf((name.endsWith('Each') && (context as { task?: Task }).task) || suite),
        ),
      );
    }
    // Vitest runs these in reverse, or else all at once.
    if ('filepath' in suite) {
      hooks.afterAll!.unshift(calls.endRun);
      if (lives.areOnRunClock) hooks.afterEach!.unshift(awaitTeardown);
    }
    return before.call(this, suite);
  }
  prototype.onBeforeRunSuite = Object.assign(onBeforeRunSuite, { [WRAPPED]: before });
  prototype.runTask = (test) => wrappedTask(getTestFn(test), true, () => factsOf(test))();
}

function showOnFailure(text: string): void {
  const test = runningTest();
  test?.context.onTestFailed(() => {
    const [first] = test.result?.errors ?? [];
    if (first) first.message += `\n\n${text}`;
  });
}

export const vitest: Runner = {
  ...plainRunner,
  isRunning: () => '__vitest_worker__' in globalThis,
  wrapCalls,
  showOnFailure,
  // Those of `expect.soft`.
  quietFailures: () => runningTest()?.result?.errors?.length ?? 0,
  connect: followVitestDate,
  joinClock: joinVitestDate,
};
