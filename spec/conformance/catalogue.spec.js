import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../integration/support/project.js';
import { readGroups } from './harness/catalogue.js';
import { ORDERS, planRuns, RUNNERS, ZONES } from './harness/matrix.js';

describe('The cases', () => {
  const groups = readGroups('spec/conformance/cases');
  const cases = groups.flatMap((group) => group.cases);
  const names = cases.map(({ name }) => name);

  it('must fail, in at least a third of them', () => {
    const failing = cases.filter(({ verdict }) => !verdict.passes);
    expect(failing.length).toBeGreaterThanOrEqual(cases.length / 3);
  });

  it('have a name each of their own', () => {
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  it('are limited only to runners, versions and orders that exist', () => {
    const known = [
      ...ZONES,
      ...ORDERS,
      ...RUNNERS.flatMap(({ name, traits }) => [name, ...traits]),
    ];
    const used = cases.flatMap(({ limits }) => limits.flat());
    expect(used.filter((trait) => !known.includes(trait))).toEqual([]);
  });

  it('all run on the reference', () => {
    const run = planRuns(groups, { ORDER: 'stock' }).flatMap((each) => each.cases);
    expect(cases.filter((each) => !run.includes(each)).map(({ name }) => name)).toEqual([]);
  });

  it('all run on the reference and on our setup in the sample, under each runner and version', () => {
    const meetings = (filters) =>
      new Set(
        planRuns(groups, filters).flatMap(({ runner, zone, order, cases }) =>
          cases.map(({ name }) => `${name} ${runner.name} ${zone} ${order === 'stock'}`),
        ),
      );
    const sampled = meetings({ SAMPLE: 'yes' });
    expect([...meetings({})].filter((each) => !sampled.has(each))).toEqual([]);
  });

  it('differ only by a row of the differences in docs/compatibility.md', () => {
    const page = readFileSync('docs/compatibility.md', 'utf8');
    const section = page.split(/^## /m).find((each) => each.startsWith('Differences'));
    const rows = [...section.matchAll(/^\| (.+?) +\|/gm)].map(([, firstCell]) => firstCell);
    const named = cases.flatMap(({ difference }) => difference?.row ?? []);
    expect(named.filter((words) => !rows.some((row) => row.includes(words)))).toEqual([]);
  });

  it('use nothing of this library', () => {
    const files = [...new Set(cases.map(({ file }) => file))];
    expect(files.filter((file) => readFileSync(file, 'utf8').includes('zone-fake-async'))).toEqual(
      [],
    );
  });
});

describe('The catalogue refuses', () => {
  const refusals = {
    'a case with no verdict': ["it('a', () => {});", /needs one of @passes and @fails/],
    'a failure with no reason': ["// @fails\nit('a', () => {});", /is neither "passes" nor/],
    'an unknown tag': ["// @passes\n// @skip\nit('a', () => {});", /@skip is out of place/],
    'a difference with no row': [
      "// @passes\n// @differs passes\nit('a', () => {});",
      /needs a quoted row/,
    ],
    'a case in a loop': ["for (const name of 'ab') it(name, () => {});", /must be a plain it/],
    'a skipped case': ["// @passes\nxit('a', () => {});", /must be a plain it/],
  };

  for (const [what, [source, message]] of Object.entries(refusals)) {
    it(what, () => {
      const folder = newFolder('cases');
      writeFileSync(join(folder, 'bad.spec.js'), `import 'rxjs';\n${source}`);
      expect(() => readGroups(folder)).toThrowError(message);
    });
  }
});
