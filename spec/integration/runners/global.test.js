import { define } from './modules.js';

const { describe, it, beforeEach, afterEach, before, after } = globalThis;
const { beforeAll = before, afterAll = after } = globalThis;
const timed = (name, spec) => (before ? it(name, spec).timeout(50) : it(name, spec, 50));

define({ describe, it, beforeEach, afterEach, beforeAll, afterAll, timed });
