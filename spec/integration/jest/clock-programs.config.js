module.exports = {
  setupFilesAfterEnv: process.env.IN_SPEC ? ['zone-fake-async/setup'] : [],
  testMatch: ['**/clock-programs/*.js'],
  transform: {},
};
