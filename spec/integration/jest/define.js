const lib = require('zone-fake-async');
const suites = require('./suites.cjs');

module.exports = (runner) => {
  const { SUITE } = process.env;
  const timed = (name, spec) => runner.it(name, spec, 50);
  if (SUITE === 'failures') return suites.withFailures({ ...runner, timed }, lib);
  if (SUITE === 'concurrent') return suites.concurrently(runner.it.concurrent, lib);
  require('@angular/compiler');
  const { NgZone } = require('@angular/core');
  suites.withSetup(runner, lib, { ...require('@angular/core/testing'), NgZone });
  return suites.withNativeAwait(runner, lib, {
    rxjs: require('rxjs'),
    pRetry: require('p-retry').default,
    PQueue: require('p-queue').default,
  });
};
