import './replaced.js';
// First, so that the bundler renames no function of this file.
import './helpers.js';

// As the Angular CLI does under Karma.
globalThis.sourceMapSupport.install();
