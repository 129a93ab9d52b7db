import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const mistakes = {
  'timers off'() {
    globalThis.__Zone_disable_node_timers = true;
    require('zone-fake-async').fakeAsync(() => {})();
  },
  'locked hook'() {
    require('zone.js/node');
    Object.defineProperty(Zone, Zone.__symbol__('fakeAsyncTest'), { value: {} });
    require('zone-fake-async/setup');
  },
};

try {
  mistakes[process.argv[2]]();
  console.log('null');
} catch (error) {
  console.log(JSON.stringify(error.message));
}
