import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expectCounts, newFolder, REPOSITORY, run, SUMMARIES } from './support/project.js';

describe('Karma', () => {
  it('goes on cleanly after it gives up on a body with native await', () => {
    const result = run(REPOSITORY, 'node scripts/karma.js spec/integration/karma');
    expectCounts(result, SUMMARIES.karma, { passed: 6, failed: 3 });
    expect(result.output).toContain('An async body was abandoned');
  });

  if (process.platform === 'linux' && process.arch === 'x64') {
    it('runs the examples on a machine with no browser', () => {
      const PATH = newFolder('path');
      symlinkSync(process.execPath, join(PATH, 'node'));
      const { status, output } = run(REPOSITORY, 'node scripts/karma.js spec/examples', {
        env: { PATH, CHROME_BIN: '' },
      });
      expect(output).toMatch(/Chrome Headless 147\..* Executed (\d+) of \1 SUCCESS/);
      expect(status).toBe(0);
    });
  }
});
