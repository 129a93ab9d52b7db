import { fileURLToPath } from 'node:url';
import { run } from 'jest';
import { job, namePattern } from './job.cjs';

const config = {
  rootDir: job.folder,
  testEnvironment: job.environment,
  setupFilesAfterEnv: [job.loader],
  testRegex: 'cases\\.cjs$',
  transform: {},
  restoreMocks: true,
  // Nothing reads Jest's code frames. With colours on, as in CI, each one highlights the whole
  // bundle, which keeps Jest silent for long enough to count as a hang.
  noStackTrace: true,
  reporters: [fileURLToPath(new URL('jest-reporter.cjs', import.meta.url))],
  ...job.jest,
};
const options = ['--runInBand', '--forceExit', '--no-watchman', '--testNamePattern', namePattern];
await run([...options, '--config', JSON.stringify(config)]);
