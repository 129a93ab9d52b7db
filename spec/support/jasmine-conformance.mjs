import { countingReporter } from '../../scripts/counts.js';

export default {
  spec_dir: 'spec/conformance',
  spec_files: ['*.spec.js'],
  helpers: ['../support/long-time-limit.js'],
  env: { failSpecWithNoExpectations: true, random: false },
  reporters: [countingReporter('conformance')],
};
