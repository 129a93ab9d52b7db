const { FAKE_TIMERS, LOAD = 'setupFilesAfterEnv' } = process.env;

module.exports = {
  ...require('./native.config.js'),
  setupFilesAfterEnv: [],
  [LOAD]: ['zone-fake-async/setup'],
  testMatch: ['**/one-clock/*.js'],
  fakeTimers: { enableGlobally: Boolean(FAKE_TIMERS) },
};
