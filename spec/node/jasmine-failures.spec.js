// A failed expectation fails the spec that makes it, so these run in a Jasmine of their own.
import { spawnSync } from 'node:child_process';
import { codeBlocks } from '../../scripts/doc-examples.js';

function runJasmine(program, ...flags) {
  const args = ['--no-color', '--random=false', ...flags, `spec/node/programs/${program}.js`];
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/jasmine/bin/jasmine.js', '--config=spec/support/jasmine-alone.mjs', ...args],
    { encoding: 'utf8', timeout: 120_000 },
  );
  return { status, output: stdout };
}

const trimmedLines = (text) => text.split('\n').map((line) => line.trim());

describe('explore under Jasmine', () => {
  it('stops at the first failed expectation, and reports it and its order once', () => {
    const { output } = runJasmine('quiet-failures');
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
    const { output } = runJasmine('quiet-failures', '--fail-fast');
    expect(output.match(/^.*: [1-9] runs$/gm)).toEqual(['expect: 2 runs']);
    expect(output.match(/Run 2 of explore\(\) failed/g)).toHaveSize(1);
  });

  it('gives the report that the docs show', () => {
    const shown = codeBlocks().find(
      ({ page, language }) => page === 'docs/races.md' && language === 'text',
    );
    const [message, ...report] = trimmedLines(shown.code.trim());
    const { status, output } = runJasmine('search-race');
    expect(status).toBe(3);
    expect(trimmedLines(output)).toContain(message);
    expect(trimmedLines(output).join('\n')).toContain(report.join('\n').trim());
  });
});
