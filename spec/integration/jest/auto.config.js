module.exports = {
  ...require('./native.config.js'),
  testMatch: ['**/auto/auto.js'],
  setupFilesAfterEnv: ['zone-fake-async/auto'],
};
