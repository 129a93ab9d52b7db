import { advanceTo, badArgument, CreationSite, errorAt } from '#core';
import { compareDiagrams, type Row } from './diagram.js';
import { parseSubscription, type SubscriptionLog } from './parse.js';
import { engineFor } from './script.js';
import { firstDifference, lastFrame, type Marble } from './timeline.js';

export interface SubscriptionsExpectation {
  /** One diagram for each subscription, in order. Checked when the spec ends. */
  toBe(marbles: string | readonly string[]): void;
}

function marblesOfLog(log: SubscriptionLog): Marble[] {
  const marbles: Marble[] = [
    { frame: log.subscribedFrame, kind: 'subscribe' },
    { frame: log.unsubscribedFrame, kind: 'unsubscribe' },
  ];
  return marbles.filter(({ frame }) => frame !== Infinity);
}

/** Takes the `subscriptions` of a stream that `cold` or `hot` made. */
export function expectSubscriptions(logs: readonly SubscriptionLog[]): SubscriptionsExpectation {
  const engine = engineFor('expectSubscriptions()');
  if (!Array.isArray(logs)) {
    throw badArgument('The argument of expectSubscriptions()', "a stream's .subscriptions", logs);
  }
  const site = new CreationSite();
  const origin = engine.clock.now;
  return {
    toBe(marbles) {
      const expected = [marbles]
        .flat()
        .map(parseSubscription)
        .filter(({ subscribedFrame }) => subscribedFrame !== Infinity)
        .map(marblesOfLog);
      const end = origin + lastFrame(expected.flat());
      engine.expectations.add({
        describe: () => `An expectSubscriptions, set by ${String(site)}`,
        advance: () => advanceTo(engine, () => end),
        conclude(specFailed) {
          if (!specFailed) checkSubscriptions(expected, logs.map(marblesOfLog), site);
        },
      });
    },
  };
}

function checkSubscriptions(expected: Marble[][], actual: Marble[][], site: CreationSite): void {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    const rows: [Row, Row] = [
      { label: 'Expected', marbles: expected[index] ?? [] },
      { label: 'Actual', marbles: actual[index] ?? [] },
    ];
    const difference = firstDifference(rows[0].marbles, rows[1].marbles);
    if (difference === undefined) continue;
    throw errorAt(
      site,
      `The subscriptions do not match their marbles.\nSubscription ${index + 1}, of ` +
        `${expected.length} expected and ${actual.length} made:\n${compareDiagrams(rows, difference)}`,
    );
  }
}
