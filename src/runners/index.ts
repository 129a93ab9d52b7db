import { jasmine } from './jasmine.js';
import { jest } from './jest.js';
import { mocha } from './mocha.js';
import { nodeTest } from './node-test.js';
import { plainRunner, type Runner } from './runner.js';
import { vitest } from './vitest.js';

export const RUNNERS: readonly Runner[] = [jest, vitest, jasmine, mocha, nodeTest];

export function currentRunner(): Runner {
  return RUNNERS.find((runner) => runner.isRunning()) ?? plainRunner;
}
