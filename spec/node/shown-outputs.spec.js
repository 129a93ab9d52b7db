import { spawnSync } from 'node:child_process';
import { codeBlocks } from '../../scripts/doc-examples.js';

const JASMINE = [
  'node_modules/jasmine/bin/jasmine.js',
  '--no-color',
  '--config=spec/support/jasmine-alone.mjs',
];

/** The docs leave out folders and blank lines, and may indent less. */
function normalised(text) {
  const lines = text.replace(/(file:\/\/)?\/\S+\//g, '').split('\n');
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}

describe('the docs show the real output of', () => {
  for (const { page, output, code } of codeBlocks().filter((block) => block.output)) {
    const [program, ENGINE] = output.split(' ');

    it(`${output}, in ${page}`, () => {
      const { stdout } = spawnSync(process.execPath, [...JASMINE, program], {
        encoding: 'utf8',
        env: { ...process.env, ENGINE },
      });
      expect(normalised(stdout)).toContain(normalised(code));
    });
  }
});
