import 'zone.js/node';
import 'zone.js/testing';

// As an older Angular does when it loads.
const hook = Zone[Zone.__symbol__('fakeAsyncTest')];
await import('zone-fake-async/setup');
const { pendingTasks } = await import('zone-fake-async');

hook.fakeAsync(() => {
  setTimeout(() => {}, 100);
  hook.tick(30);
  console.log(pendingTasks()[0].dueIn);
})();
