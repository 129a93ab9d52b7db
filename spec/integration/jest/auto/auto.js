/* global jest */
const clock = {
  install: () => jest.useFakeTimers(),
  tick: (ms) => jest.advanceTimersByTime(ms),
  uninstall: () => jest.useRealTimers(),
};
require('../auto.cjs').define(
  { describe, it, beforeEach, afterEach, beforeAll, timed: it, withDone: (spec) => spec, clock },
  () => {
    require('@angular/compiler');
    const { NgZone } = require('@angular/core');
    return [require('zone-fake-async'), { ...require('@angular/core/testing'), NgZone }];
  },
);
