const { createCjsPreset } = require('jest-preset-angular/presets');

module.exports = {
  ...createCjsPreset(),
  setupFilesAfterEnv: [`<rootDir>/${process.env.SETUP}.ts`],
  testMatch: ['**/*.spec.ts'],
};
