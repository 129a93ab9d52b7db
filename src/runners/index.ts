import { sources } from '../engine/current.js';
import { whenDefined } from '../platform/globals.js';
import { joinFakeTimers } from './clocks/fake-timers.js';
import { jasmine } from './jasmine.js';
import { jest } from './jest.js';
import { mocha } from './mocha.js';
import { nodeTest } from './node-test.js';
import { addRootHook } from './root-hook.js';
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

/** For the setup, which may load before the runner does. */
export function prepareRunners(onSpecStart: () => void): void {
  const loadsLater = !('beforeEach' in globalThis);
  for (const runner of RUNNERS) runner.prepare();
  whenDefined('beforeEach', () => {
    if (loadsLater) sources.handToRunner(currentRunner().keepsTimeInSpecs);
    connect();
    addRootHook(onSpecStart);
  });
}
