// Vitest's VM pools run each CommonJS file as they meet its import, ahead of all ES modules. So
// zone.js has to be named here, above its plugins, and not only in the core.
import '#host';
import { install } from '#core';
// What `zone.js/testing` brings besides its engine and its runner patches.
import 'zone.js/plugins/long-stack-trace-zone';
import 'zone.js/plugins/sync-test';
import 'zone.js/plugins/zone-patch-promise-test';

install();
