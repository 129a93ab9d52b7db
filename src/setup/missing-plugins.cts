// `#plugins` in CommonJS, which can leave out those that are there already. Jest would compile and
// run them a second time for each test file.
/* eslint-disable @typescript-eslint/no-require-imports */
if (!('longStackTraceZoneSpec' in Zone)) require('zone.js/plugins/long-stack-trace-zone');
if (!('SyncTestZoneSpec' in Zone)) require('zone.js/plugins/sync-test');
if (!(Zone.__symbol__('patchPromiseForTest') in Promise)) {
  require('zone.js/plugins/zone-patch-promise-test');
}
