import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { fakeTimers, jasmineClock, runPrograms } = require('./run-clock-programs.cjs');
const { IN_SPEC, VITEST } = process.env;
const runner = VITEST ? await import('vitest') : globalThis;
const { it, vi } = runner;
const { fakeAsync } = IN_SPEC ? await import('zone-fake-async') : {};

it(
  'runs the programs',
  () => runPrograms(vi ? fakeTimers(vi) : jasmineClock(jasmine.clock()), fakeAsync),
  300_000,
);

if (vi) require('./runner-clock.cjs').withRunnerClock(runner, vi, fakeAsync);
