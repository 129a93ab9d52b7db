// Vitest's VM pools run each CommonJS file as they meet its import, ahead of all ES modules. So
// zone.js has to be named here, above its plugins, and not only in the core.
import '#host';
import { install } from '#core';
import '#plugins';

install();
