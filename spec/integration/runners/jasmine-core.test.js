// Jasmine's functions are taken as values, before the setup loads, as an import would take them.
const { describe, it, beforeEach, afterEach, beforeAll, afterAll } = jasmine.getEnv();
await import('zone-fake-async/setup');
const { define } = await import('./modules.js');

define({ describe, it, beforeEach, afterEach, beforeAll, afterAll });
