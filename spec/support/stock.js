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
