// `#plugins`: what `zone.js/testing` brings besides its engine and its runner patches.
import 'zone.js/plugins/long-stack-trace-zone';
import 'zone.js/plugins/sync-test';
import 'zone.js/plugins/zone-patch-promise-test';
