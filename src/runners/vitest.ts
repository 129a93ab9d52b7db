import { joinFakeTimersOfBody } from './clocks/fake-timers.js';
import { plainRunner, type Runner } from './runner.js';

interface Task {
  readonly type: string;
  readonly context: { onTestFailed(listener: () => void): void };
  readonly result?: { readonly errors?: { message: string }[] };
}

interface Vi {
  isFakeTimers(): boolean;
  getMockedSystemTime(): Date | null;
}

const globals = globalThis as {
  __vitest_worker__?: { current?: Task };
  __vitest_index__?: { vi?: Vi };
  vi?: Vi;
};

function runningTest(): Task | undefined {
  const task = globals.__vitest_worker__?.current;
  return task?.type === 'test' ? task : undefined;
}

function showOnFailure(text: string): void {
  const test = runningTest();
  test?.context.onTestFailed(() => {
    const [first] = test.result?.errors ?? [];
    if (first) first.message += `\n\n${text}`;
  });
}

/** Without fake timers, `vi.setSystemTime` puts a `Date` in place that has no clock. */
function mockedDate(): number | undefined {
  const vi = globals.__vitest_index__?.vi ?? globals.vi;
  return vi?.isFakeTimers() ? undefined : vi?.getMockedSystemTime()?.getTime();
}

export const vitest: Runner = {
  ...plainRunner,
  isRunning: () => '__vitest_worker__' in globalThis,
  canTellSpecsApart: () => true,
  moment: runningTest,
  isThisSpec: (moment) => moment !== undefined && moment === runningTest(),
  showOnFailure,
  // Those of `expect.soft`.
  quietFailures: () => runningTest()?.result?.errors?.length ?? 0,
  joinClock: (engine) => joinFakeTimersOfBody(engine, mockedDate),
};
