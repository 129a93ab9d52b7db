import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder, REPOSITORY, run } from './support/project.js';

describe('Karma', () => {
  it('goes on cleanly after it gives up on a body with native await', () => {
    const result = run(REPOSITORY, 'node scripts/karma.js spec/integration/karma');
    expect(result.output).toContain('TOTAL: 3 FAILED, 6 SUCCESS');
    expect(result.output).toContain('An async body was abandoned');
  });

  it('runs plain specs with native await under auto, and fails the wrong ones', () => {
    const { output } = run(REPOSITORY, 'node scripts/karma.js spec/integration/karma-auto');
    expect(output).toContain('TOTAL: 4 FAILED, 8 SUCCESS');
    expect(output.match(/a wrong spec .* FAILED/g)).toHaveSize(4);
  });

  if (process.platform === 'linux' && process.arch === 'x64') {
    it('runs the examples on a machine with no browser', () => {
      const PATH = newFolder('path');
      symlinkSync(process.execPath, join(PATH, 'node'));
      const { status, output } = run(REPOSITORY, 'node scripts/karma.js spec/examples', {
        env: { PATH, CHROME_BIN: '' },
      });
      expect(output).toMatch(/TOTAL: [1-9]\d* SUCCESS/);
      expect(status).toBe(0);
    });
  }
});
