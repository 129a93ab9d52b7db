// Runs the generated specs on what the setup replaces. The suite itself has no setup.
import Jasmine from 'jasmine';

const runner = new Jasmine();
await import('../../support/properties.js');
await import('zone-fake-async/setup');

const [specs, failures] = [[], []];
runner.exitOnCompletion = false;
runner.clearReporters();
runner.addReporter({
  specDone({ description, failedExpectations }) {
    specs.push(description);
    failures.push(...failedExpectations.map(({ message }) => `${description}: ${message}`));
  },
});
jasmine.DEFAULT_TIMEOUT_INTERVAL = 60_000;
runner.loadConfig({ spec_dir: '.' });
await runner.execute(['spec/sources/in-the-way.spec.js']);
console.log(JSON.stringify({ specs, failures }));
