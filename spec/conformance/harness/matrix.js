// Which runs there are: each runner, with each zone.js, in each load order.

export const ZONES = ['0.13', '0.14', '0.15', '0.16'];
export const ORDERS = ['stock', 'first', 'before', 'after', 'instead'];
const NEWEST = ZONES.slice(-1);

/** `script` is in project/runners. `traits` are the words that a case's `@on` may use. */
export const RUNNERS = [
  { name: 'jasmine-5', script: 'jasmine', traits: ['jasmine', 'node'] },
  { name: 'karma', script: 'karma', traits: ['jasmine', 'dom', 'browser'] },
  { name: 'jest-jsdom', script: 'jest', traits: ['jest', 'dom', 'jsdom'] },
  { name: 'vitest-node', script: 'vitest', traits: ['vitest', 'node'] },
  { name: 'jest-node', script: 'jest', traits: ['jest', 'node'], variant: true },
  { name: 'vitest-jsdom', script: 'vitest', traits: ['vitest', 'dom', 'jsdom'], variant: true },
  // zone.js/testing throws under Jasmine 7, unless our setup has come first.
  {
    name: 'jasmine-7',
    script: 'jasmine',
    traits: ['jasmine', 'node'],
    newestOnly: true,
    orders: ['first', 'before', 'instead'],
  },
];

/**
 * Each run is a process, so not every combination is affordable. The four main runners meet every
 * zone.js, with the usual loading. All else meets the newest alone, and a `variant` of a main
 * runner meets no special loading that the main one can have.
 */
function zonesFor(runner, { special, loading, cases }) {
  if (runner.variant && special && !loading.zoneless) return [];
  const namesVersions = cases.some(({ limits }) => limits.flat().some((t) => ZONES.includes(t)));
  return runner.variant || runner.newestOnly || (special && !namesVersions) ? NEWEST : ZONES;
}

function ordersFor(runner, { zoneless }) {
  return zoneless ? ['stock', 'instead'] : (runner.orders ?? ORDERS);
}

/**
 * The reference and some of our orders. `turn` moves on with the runner, the version and the group,
 * so that each of those still meets every order.
 */
function sampleOf(orders, turn, { special, cases }, zone) {
  const isNewest = NEWEST.includes(zone);
  const hasFewRunners = cases.every(({ limits }) => limits.length > 0);
  if (isNewest && (!special || hasFewRunners)) return orders;
  const every = isNewest ? 2 : 4;
  return orders.filter(
    (order) => order === 'stock' || (ORDERS.indexOf(order) + turn) % every === 0,
  );
}

function applies({ limits }, traits) {
  return limits.every((choices) => choices.some((trait) => traits.includes(trait)));
}

/** Every run that has a case, or a `SAMPLE`. Each other filter is a regular expression's source. */
export function planRuns(groups, filters = {}) {
  const wanted = (filter, text) => new RegExp(filters[filter] ?? '', 'i').test(text);
  const ordersOf = (group, runner, zone) => {
    const orders = ordersFor(runner, group.loading);
    const turn = groups.indexOf(group) + RUNNERS.indexOf(runner) + ZONES.indexOf(zone);
    return filters.SAMPLE ? sampleOf(orders, turn, group, zone) : orders;
  };
  const runs = groups.flatMap((group) =>
    RUNNERS.flatMap((runner) =>
      zonesFor(runner, group).flatMap((zone) =>
        ordersOf(group, runner, zone).map((order) => {
          const traits = [runner.name, ...runner.traits, zone, order];
          const cases = group.cases.filter(
            (each) => applies(each, traits) && wanted('CASE', `${each.file} ${each.name}`),
          );
          return { group, runner, zone, order, cases };
        }),
      ),
    ),
  );
  return runs.filter(
    ({ runner, zone, order, cases }) =>
      cases.length > 0 &&
      wanted('RUNNER', runner.name) &&
      wanted('ZONE', zone) &&
      wanted('ORDER', order),
  );
}
