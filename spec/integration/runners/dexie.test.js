// Pins a limit that the README names: Dexie cannot follow a native `await` once zone.js has loaded.
import 'fake-indexeddb/auto';
import Dexie from 'dexie';
import { expect, it } from 'vitest';

function transact(name, body) {
  const db = new Dexie(name);
  db.version(1).stores({ items: 'id' });
  return db.transaction('rw', db.items, () => body(db.items)).finally(() => db.close());
}

it('commits a transaction that chains with then', async () => {
  const chained = (items) =>
    items
      .put({ id: 1 })
      .then(() => items.put({ id: 2 }))
      .then(() => items.count());
  expect(await transact('chained', chained)).toBe(2);
});

it('commits one that awaits, but not beside zone.js', async () => {
  const awaiting = async (items) => {
    await items.put({ id: 1 });
    await items.put({ id: 2 });
    return items.count();
  };
  const outcome = await transact('awaiting', awaiting).catch(({ name }) => name);
  expect(outcome).toBe(process.env.IN_SPEC ? 'PrematureCommitError' : 2);
});
