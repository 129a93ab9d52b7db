import { readGroups } from './harness/catalogue.js';
import { executeAll } from './harness/execute.js';
import { disagreementsOver, straysOf } from './harness/judge.js';
import { planRuns } from './harness/matrix.js';

const AN_HOUR = 3_600_000;

const groups = readGroups('spec/conformance/cases');
const runs = planRuns(groups, process.env);
if (runs.length === 0) throw new Error('RUNNER, ORDER, ZONE and CASE leave nothing to run.');

function toBeNone() {
  return { compare: (list) => ({ pass: list.length === 0, message: list.join('\n') }) };
}

describe('Verdicts:', () => {
  let outcomes;

  beforeAll(async () => {
    jasmine.addMatchers({ toBeNone });

    process.stdout.write(`\n${runs.length} runs `);
    outcomes = await executeAll(runs, { onProgress: () => process.stdout.write('-') });
    const results = outcomes.reduce((sum, { results }) => sum + results.size, 0);
    console.log(` ${results} results`);
  }, AN_HOUR);

  for (const specCase of new Set(runs.flatMap(({ cases }) => cases))) {
    it(specCase.name, () => expect(disagreementsOver(specCase, outcomes)).toBeNone());
  }

  for (const group of new Set(runs.map(({ group }) => group))) {
    it(`nothing fails outside the cases of ${group.name}`, () =>
      expect(straysOf(group, outcomes)).toBeNone());
  }
});
