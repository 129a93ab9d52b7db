// Only the packages that ship as ES modules are compiled, and their await stays native.
module.exports = {
  setupFilesAfterEnv: ['zone-fake-async/setup'],
  testMatch: ['**/*.test.js'],
  transform: { '/node_modules/.*\\.m?js$': ['<rootDir>/to-commonjs.js'] },
  transformIgnorePatterns: [
    '/node_modules/(?!@angular|p-retry|p-queue|p-timeout|is-network-error)',
  ],
};
