import './replaced.js';

jasmine.DEFAULT_TIMEOUT_INTERVAL = 60_000;
