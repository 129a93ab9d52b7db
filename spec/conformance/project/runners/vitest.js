import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startVitest } from 'vitest/node';
import { job, namePattern, report } from './job.cjs';

// Node loads the cases, as Vite would take seconds to compile a bundle that holds Angular.
writeFileSync(
  join(job.folder, 'cases.test.js'),
  `import { createRequire } from 'node:module';
  createRequire(import.meta.url)('./cases.cjs');`,
);

const reporter = {
  onTestRunEnd(modules, unhandledErrors) {
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    for (const { message } of suites.flatMap((suite) => suite.errors())) {
      report('error', undefined, [message]);
    }
    for (const { VITEST_TEST_NAME: title, message } of unhandledErrors) {
      const name = title && job.names.find((each) => each.endsWith(` ${title}`));
      report('error', name, [message]);
    }
    const tests = modules.flatMap((module) => [...module.children.allTests('pending')]);
    if (tests.length === 0) report('end');
  },
};

await startVitest('test', [], {
  root: job.folder,
  config: false,
  watch: false,
  globals: true,
  restoreMocks: true,
  environment: job.environment,
  setupFiles: [job.loader],
  testNamePattern: namePattern,
  runner: fileURLToPath(new URL('vitest-runner.js', import.meta.url)),
  reporters: [reporter],
});
process.exit();
