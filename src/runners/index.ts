import { sources } from '../engine/current.js';
import { whenDefined } from '../platform/globals.js';
import { joinFakeTimers } from './clocks/fake-timers.js';
import { jasmine } from './jasmine.js';
import { jest } from './jest.js';
import { afterKarmaAdapter } from './karma.js';
import { mocha } from './mocha.js';
import { nodeTest } from './node-test.js';
import { plainRunner, type Runner } from './runner.js';
import { vitest } from './vitest.js';

const RUNNERS: readonly Runner[] = [jest, vitest, jasmine, mocha, nodeTest];

export function currentRunner(): Runner {
  return RUNNERS.find((runner) => runner.isRunning()) ?? plainRunner;
}

function connect(): void {
  joinFakeTimers();
  for (const runner of RUNNERS) runner.connect();
}

connect();
sources.add({ install: connect });

let isWrapped = false;

/** By its value: a global that we wait for is there already, as an accessor. */
const hasGlobalHooks = (): boolean => Reflect.get(globalThis, 'beforeEach') !== undefined;

function wrapCalls(): void {
  const runner = currentRunner();
  if (isWrapped || (runner === plainRunner && !hasGlobalHooks())) return;
  isWrapped = true;
  runner.wrapCalls();
}

wrapCalls();

let staysOnRealTime = false;

/** What a runner takes as it loads later is real, whichever clock its specs are on. */
export function keepRunnerOnRealTime(): void {
  staysOnRealTime = true;
  // The Angular CLI puts the polyfills ahead of it, and it takes `Date` to report durations.
  afterKarmaAdapter(() => sources.handToRunner(true));
}

/** For the setup, which may load before the runner does. */
export function prepareRunners(): void {
  for (const runner of RUNNERS) runner.prepare();
  const enlist = (): void => {
    connect();
    wrapCalls();
    currentRunner().enlist();
  };
  if (hasGlobalHooks() || jest.isRunning()) return enlist();
  // Its tests show themselves only as they run.
  if (currentRunner() === plainRunner) nodeTest.wrapCalls();
  whenDefined('beforeEach', () => {
    sources.handToRunner(staysOnRealTime || currentRunner().keepsTimeInSpecs);
    // Jasmine may define its namespace last, after the functions that only it has.
    whenDefined('fit' in globalThis && !jest.isRunning() ? 'jasmine' : 'beforeEach', enlist);
  });
}
