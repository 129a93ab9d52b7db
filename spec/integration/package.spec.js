import { copyFileSync, cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  expectAllToPass,
  expectSuccess,
  installProject,
  mustRun,
  newFolder,
  REPOSITORY,
  run,
  SUMMARIES,
  tarball,
} from './support/project.js';

describe('the package', () => {
  it('is clean under publint and attw', () => {
    expectSuccess(run(REPOSITORY, `publint run --strict "${tarball()}"`));
    expectSuccess(run(REPOSITORY, `attw "${tarball()}"`));
  });

  it('works in an empty project without rxjs, types included', () => {
    const project = installProject(['empty']);
    expect(existsSync(join(project, 'node_modules/rxjs'))).toBeFalse();
    expectAllToPass(run(project, 'jasmine first.spec.js'), SUMMARIES.jasmine, 1);
    expectAllToPass(run(project, 'jasmine races.spec.cjs'), SUMMARIES.jasmine, 2);
    copyFileSync(join(project, 'types.mts'), join(project, 'types.cts'));
    for (const file of ['types.mts', 'types.cts']) {
      expectSuccess(run(project, `tsc --strict --noEmit --module nodenext ${file}`));
    }
  });

  it('builds itself when it is installed from a git URL', () => {
    const clone = newFolder('repository');
    const files = mustRun(REPOSITORY, 'git ls-files --cached --others --exclude-standard');
    for (const file of files.split('\n').filter((name) => name && existsSync(name)))
      cpSync(file, join(clone, file));
    const author = '-c user.name=test -c user.email=test@example.invalid';
    mustRun(clone, `git init --quiet && git add . && git ${author} commit --quiet --message copy`);
    const project = installProject(['empty'], { from: `git+${pathToFileURL(clone)}` });
    expectAllToPass(run(project, 'jasmine first.spec.js'), SUMMARIES.jasmine, 1);
  });
});
