/* global jest */
const { fakeTimers, runPrograms } = require('../run-clock-programs.cjs');

const { fakeAsync } = process.env.IN_SPEC ? require('zone-fake-async') : {};

it('runs the programs', () => runPrograms(fakeTimers(jest), fakeAsync), 300_000);
