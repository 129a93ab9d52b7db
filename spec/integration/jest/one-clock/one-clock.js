/* global jest */
const lib = require('zone-fake-async');
require('@angular/compiler');
const angular = require('@angular/core/testing');
const suites = require('../one-clock.cjs');

const { SUITE } = process.env;
if (SUITE === 'work') {
  jest.setTimeout(60_000);
  suites.withRealWork(globalThis, angular.fakeAsync);
} else if (SUITE === 'trace') {
  suites.withTrace(globalThis, lib, angular.fakeAsync, () => expect.assertions(1));
} else {
  for (const [name, { fakeAsync }] of Object.entries({ angular, lib })) {
    describe(name, () => {
      if (SUITE === 'adoption') suites.withAdoption(globalThis, lib, fakeAsync, require('rxjs'));
      else suites.withFakeTimers(globalThis, lib, fakeAsync, jest);
    });
  }
}
