import { register } from 'tsx/esm/api';
import { countingReporter } from '../../scripts/counts.js';
import { extractDocExamples } from '../../scripts/doc-examples.js';

// A few specs import modules that the package does not export.
register({ tsconfig: false });
extractDocExamples('.tmp/docs');

export default {
  spec_dir: '.',
  spec_files: ['spec/!(browser|conformance|integration)/**/*.spec.js', '.tmp/docs/**/*.spec.js'],
  helpers: ['spec/support/node.js'],
  env: { failSpecWithNoExpectations: true, forbidDuplicateNames: true },
  reporters: [countingReporter('node')],
};
