import { pathToFileURL } from 'node:url';
import { selectSpecs, watchJasmine } from './jasmine-reporter.cjs';
import { job, report } from './job.cjs';

await import(pathToFileURL(job.earlyLoader));
const { default: Jasmine } = await import(job.runner === 'jasmine-5' ? 'jasmine-5' : 'jasmine');
const runner = new Jasmine();
runner.clearReporters();
selectSpecs(runner.env, job.names);
watchJasmine(runner.env, job.names, report);
runner.addHelperFile(job.loader);
runner.addSpecFile(job.cases);
await runner.execute();
