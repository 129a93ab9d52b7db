import 'zone-fake-async';

// As the Angular CLI does under Karma.
globalThis.sourceMapSupport.install();
