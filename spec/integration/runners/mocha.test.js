import { after, afterEach, before, beforeEach, describe, it } from 'mocha';
import { define } from './modules.js';

define({ describe, it, beforeEach, afterEach, beforeAll: before, afterAll: after });
