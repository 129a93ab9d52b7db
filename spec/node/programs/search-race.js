import { fakeAsync, flushAsync, tickAsync } from 'zone-fake-async';
import { explore, latency } from 'zone-fake-async/races';

class SearchBox {
  constructor(search) {
    this.search = search;
  }

  async type(query) {
    this.shown = await this.search(query);
  }
}

it(
  'shows the answer to the last query',
  explore(
    fakeAsync(async () => {
      const box = new SearchBox((query) => latency(500, query).then(() => `hits for ${query}`));
      box.type('ca');
      await tickAsync(100);
      box.type('cat');
      await flushAsync();
      expect(box.shown).toBe('hits for cat');
    }),
  ),
);
