// Reports from inside the worker, which sends its results to Vitest's reporters only now and then.
import { createRequire } from 'node:module';
import { TestRunner } from 'vitest';

const { job, report } = createRequire(import.meta.url)('./job.cjs');

function fullName({ suite, name }) {
  return suite ? `${fullName(suite)} ${name}` : name;
}

export default class extends TestRunner {
  onBeforeRunTask(test) {
    if (job.names.includes(fullName(test))) report('start', fullName(test));
    return super.onBeforeRunTask(test);
  }

  onAfterRunTask(test) {
    const { state, errors = [] } = test.result;
    const failures = errors.map(({ name, message }) => `${name}: ${message}`);
    if (/pass|fail/.test(state)) report('result', fullName(test), failures);
    return super.onAfterRunTask(test);
  }
}
