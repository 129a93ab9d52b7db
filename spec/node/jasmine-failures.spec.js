// A failed expectation fails the spec that makes it, so these run in a Jasmine of their own.
import { spawnSync } from 'node:child_process';

function outputWith(...flags) {
  const args = [
    'node_modules/jasmine/bin/jasmine.js',
    '--config=spec/support/jasmine-alone.mjs',
    '--no-color',
    '--random=false',
    ...flags,
    'spec/node/programs/quiet-failures.js',
  ];
  return spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 }).stdout;
}

describe('explore under Jasmine', () => {
  it('stops at the first failed expectation, and reports it and its order once', () => {
    const output = outputWith();
    expect(output.match(/^.*: \d+ runs$/gm)).toEqual([
      'expect: 2 runs',
      'withContext: 2 runs',
      'expectAsync: 2 runs',
      'fail: 2 runs',
      'caught throwUnless: 6 runs',
    ]);
    expect(output).toContain('5 specs, 4 failures');
    expect(output.match(/Message:/g)).toHaveSize(4);
    expect(output.match(/Run 2 of explore\(\) failed/g)).toHaveSize(4);
    expect(output).not.toContain("The spec's timeline");
    expect(output).not.toMatch(/Stack:\s+at <Jasmine>\s+at .*zone-fake-async-races/);
  });

  it('reports the order when Jasmine stops a spec at its first failed expectation', () => {
    const output = outputWith('--fail-fast');
    expect(output.match(/^.*: [1-9] runs$/gm)).toEqual(['expect: 2 runs']);
    expect(output.match(/Run 2 of explore\(\) failed/g)).toHaveSize(1);
  });
});
