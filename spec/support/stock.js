// zone.js's own engine, as the reference.
import 'zone-fake-async';
import './allow-stock.js';
import 'zone.js/testing';

export const stockEngine = Zone[Zone.__symbol__('fakeAsyncTest')];

export const StockProxyZoneSpec = Zone.ProxyZoneSpec;
export const StockFakeAsyncTestZoneSpec = Zone.FakeAsyncTestZoneSpec;

/** Runs each spec as zone.js's runner patches do: in a new proxy zone, inside a task. */
function fakeAsync(body, options) {
  return () => {
    let outcome;
    const run = () => {
      try {
        const value = Zone.root
          .fork(new StockProxyZoneSpec())
          .run(stockEngine.fakeAsync(body, options));
        outcome = () => value;
      } catch (error) {
        outcome = () => {
          throw error;
        };
      }
    };
    const noop = () => {};
    Zone.root.scheduleEventTask('spec', run, undefined, noop, noop).invoke();
    return outcome();
  };
}

export const stock = { ...stockEngine, fakeAsync };

// zone.js's engine never cancels the timers that a spec leaves. To the library they look like real
// timers that are about to fire, so each later body that waits in vain would be given ten seconds.
const leftOver = [];
const { onScheduleTask } = StockFakeAsyncTestZoneSpec.prototype;
StockFakeAsyncTestZoneSpec.prototype.onScheduleTask = function (delegate, current, target, task) {
  if (task.type === 'macroTask') leftOver.push(task);
  return onScheduleTask.call(this, delegate, current, target, task);
};
afterEach(() => {
  for (const task of leftOver.splice(0)) {
    if (task.state === 'scheduled') task.zone.cancelTask(task);
  }
});
