import { createRequire } from 'node:module';
import * as esm from 'zone-fake-async';

const require = createRequire(import.meta.url);
const cjs = require('zone-fake-async');

cjs.configureFakeAsync({ now: 0 });
const times = await esm.fakeAsync(async () => {
  cjs.tick(7);
  const first = Date.now();
  await cjs.tickAsync(10);
  return [first, Date.now()];
})();

console.log(
  JSON.stringify({
    distinct: esm.tick !== cjs.tick,
    sameClass: esm.FakeAsyncTestZoneSpec === cjs.FakeAsyncTestZoneSpec,
    times,
    rxjs: Object.keys(require.cache).some((file) => file.includes('node_modules/rxjs')),
  }),
);
