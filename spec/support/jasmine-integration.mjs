import { countingReporter } from '../../scripts/counts.js';

export default {
  spec_dir: 'spec/integration',
  spec_files: ['*.spec.js'],
  helpers: ['../support/long-time-limit.js'],
  env: { failSpecWithNoExpectations: true, random: false },
  reporters: [countingReporter(process.env.RUN_NAME ?? 'integration')],
};
