import { readGroups } from './harness/catalogue.js';
import { executeAll } from './harness/execute.js';
import { disagreementsOver, straysOf } from './harness/judge.js';
import { planRuns } from './harness/matrix.js';

const [group] = readGroups('spec/conformance/faulty');
const runs = planRuns([group], {
  RUNNER: '^(jasmine-5|karma|jest-jsdom|vitest-node)$',
  ZONE: '0.16',
  ORDER: 'stock',
});

const COMPLAINTS = {
  'A case that must pass': /must pass, but failed: .*a surprise/,
  'A case that must fail': /must fail with .*, but passed/,
  'A case with another reason': /must fail with .*, but failed with: .*a surprise/,
  'A case with its reason in the stack': /must fail with .*, but failed with: .*a surprise/,
  'A case with its reason in the cause': /must fail with .*, but failed with: .*a surprise/,
  'A case that hangs': /^ +hung/m,
  'A case that crashes': /^ +crashed/m,
  'A suite that returns early has one that the runner never hears of': /has no result/,
};

describe('The harness', () => {
  let outcomes;

  beforeAll(async () => {
    outcomes = await executeAll(runs, { patienceMs: 5000 });
  });

  runs.forEach(({ runner, cases }, index) => {
    it(`complains of each faulty case under ${runner.name}, and of no other`, () => {
      for (const specCase of cases) {
        const complaint = COMPLAINTS[specCase.name];
        expect(disagreementsOver(specCase, [outcomes[index]]))
          .withContext(specCase.name)
          .toEqual(complaint ? [jasmine.stringMatching(complaint)] : []);
      }
    });

    it(`complains of an error outside the cases under ${runner.name}`, () => {
      const reported = straysOf(group, [outcomes[index]]).filter(
        (text) => !/The runner/.test(text),
      );
      expect(reported).toContain(jasmine.stringMatching('from afterAll'));
    });
  });

  it('holds our setup, and it alone, to the verdict of a difference', () => {
    const specCase = group.cases.find(({ difference }) => difference);
    const [outcome] = outcomes;
    const asOurs = { ...outcome, run: { ...outcome.run, order: 'instead' } };
    expect(disagreementsOver(specCase, [outcome])).toEqual([]);
    expect(disagreementsOver(specCase, [asOurs])).toEqual([jasmine.stringMatching('but passed')]);
  });
});
