// The README's leak, on the engine that ENGINE names.
globalThis.__Zone_disable_jasmine = true;
await import('zone-fake-async');
await import(process.env.ENGINE);
const { fakeAsync, tick, withProxyZone } = Zone[Zone.__symbol__('fakeAsyncTest')];

class PriceTicker {
  start() {
    setInterval(() => {}, 5000);
  }
}

function showsPrices() {
  new PriceTicker().start();
  tick(3000);
}

it('shows prices', withProxyZone(fakeAsync(showsPrices, { flush: false })));
