// A workspace that the real Angular CLI generates, and what a user does in it.
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { CHROME_FLAGS, findChrome } from '../../../scripts/chrome.js';
import {
  expectAllToPass,
  mustRun,
  newFolder,
  REPOSITORY,
  run,
  SUMMARIES,
  tarball,
} from './project.js';

const NPM_INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

const isObject = (value) => value?.constructor === Object;

function merge(base, changes) {
  for (const [key, value] of Object.entries(changes)) {
    base[key] = isObject(value) && isObject(base[key]) ? merge(base[key], value) : value;
  }
  return base;
}

/** A generated workspace has no Karma file to hold Chrome's flags, so a script passes them. */
async function chromeWithFlags() {
  const script = join(newFolder('chrome'), 'chrome');
  const command = `exec "${await findChrome()}" ${CHROME_FLAGS.join(' ')} "$@"`;
  writeFileSync(script, `#!/bin/sh\n${command}\n`, { mode: 0o755 });
  return script;
}

export class Workspace {
  /** Runs `ng new app` with this version of the CLI, and installs nothing yet. */
  static async create(version, node) {
    const parent = newFolder('workspace');
    const env = {
      CHROME_BIN: await chromeWithFlags(),
      LISTEN_ADDR: '127.0.0.1',
      NG_CLI_ANALYTICS: 'false',
      npm_config_audit: 'false',
      npm_config_prefer_offline: 'true',
    };
    const ngNew = `npx --yes @angular/cli@${version} new app --defaults --skip-install --skip-git`;
    mustRun(parent, ngNew, { node, env });
    return new Workspace(join(parent, 'app'), { node, env });
  }

  constructor(folder, options) {
    this.folder = folder;
    this.options = options;
    this.mustRun('git init --quiet');
  }

  run(command) {
    return run(this.folder, command, this.options);
  }

  mustRun(command) {
    return mustRun(this.folder, command, this.options);
  }

  install(...packages) {
    this.mustRun(`${NPM_INSTALL} ${packages.map((name) => `--save-dev "${name}"`).join(' ')}`);
  }

  generate(schematic) {
    this.mustRun(`ng generate ${schematic} --defaults --skip-install`);
  }

  /** The first time, the CLI installs the packed package. After that it finds it by name. */
  ngAdd(flags = '') {
    const isInstalled = 'zone-fake-async' in this.readJson('package.json').devDependencies;
    const command = isInstalled ? 'ng add zone-fake-async' : `ng add "${tarball()}"`;
    return this.mustRun(`${command} --skip-confirmation ${flags}`);
  }

  read(file) {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  readJson(file) {
    return parse(this.read(file));
  }

  write(file, text) {
    writeFileSync(join(this.folder, file), text);
  }

  /** Copies a file of spec/integration. */
  copy(from, to) {
    copyFileSync(`spec/integration/${from}`, join(this.folder, to));
  }

  editTargets(project, edit) {
    const definition = this.readJson('angular.json');
    edit(definition.projects[project].architect);
    this.write('angular.json', JSON.stringify(definition, null, 2));
  }

  /** Does what the guide of jest-preset-angular says, and removes the `test` target. */
  moveToJest(project, setupCode) {
    const root = `projects/${project}`;
    const compilerOptions = {
      module: 'CommonJS',
      moduleResolution: 'node',
      isolatedModules: true,
      esModuleInterop: true,
      types: ['jest'],
    };
    const tsconfig = {
      extends: '../../tsconfig.json',
      compilerOptions,
      include: ['src/**/*.spec.ts'],
    };
    this.write(`${root}/tsconfig.spec.json`, JSON.stringify(tsconfig));
    this.editTargets(project, (targets) => delete targets.test);
    if (!setupCode) return;
    this.write(`${root}/setup-jest.ts`, setupCode);
    this.write(
      `${root}/jest.config.js`,
      "module.exports = { preset: 'jest-preset-angular', setupFilesAfterEnv: ['<rootDir>/setup-jest.ts'] };",
    );
  }

  /** Does what Analog's guide says. The configuration is the recipe's, but without the setup. */
  moveToAnalog(project, setupCode, { config = 'vite.config.mts', builder } = {}) {
    const root = `projects/${project}`;
    const recipe = readFileSync('spec/integration/recipes/analog.mts', 'utf8');
    const tsconfig = {
      extends: '../../tsconfig.json',
      compilerOptions: { types: ['vitest/globals'] },
      files: ['src/test-setup.ts'],
      include: ['src/**/*.spec.ts'],
    };
    this.write(`${root}/${config}`, recipe.replace("'src/zone-fake-async.mjs', ", ''));
    this.write(`${root}/src/test-setup.ts`, setupCode);
    this.write(`${root}/tsconfig.spec.json`, JSON.stringify(tsconfig));
    this.editTargets(project, (targets) => (targets.test = builder && { builder }));
  }

  /** Lays a file of spec/integration/recipes over the targets of a project. */
  applyRecipe(project, name) {
    const recipe = JSON.parse(readFileSync(`spec/integration/recipes/${name}.json`, 'utf8'));
    this.editTargets(project, (targets) => merge(targets, recipe));
  }

  /** Runs a shell script of spec/integration/recipes, and stops at a command that fails. */
  runRecipe(name, variables) {
    const script = join(REPOSITORY, `spec/integration/recipes/${name}.sh`);
    const env = { ...this.options.env, ...variables };
    mustRun(this.folder, `sh -e "${script}"`, { ...this.options, env });
  }

  /** Records every file, and returns an id that is the same only for the same content. */
  snapshot() {
    return this.mustRun('git add --all && git write-tree').trim().split('\n').at(-1);
  }

  /** Goes back to a snapshot, but keeps what has been installed since. */
  restore(snapshot) {
    const manifests = ['package.json', 'package-lock.json'].map((file) => [file, this.read(file)]);
    this.mustRun(`git add --all && git read-tree --reset -u ${snapshot}`);
    for (const [file, text] of manifests) this.write(file, text);
  }

  /** Builds the root application, and returns a hash of each file that it would deploy. */
  build() {
    rmSync(join(this.folder, 'dist'), { recursive: true, force: true });
    this.mustRun('ng build app');
    const output = join(this.folder, 'dist/app/browser');
    const hash = (file) => createHash('sha1').update(readFileSync(join(output, file)));
    return readdirSync(output).map((file) => `${file} ${hash(file).digest('hex')}`);
  }

  /**
   * Adds two specs to a project and runs its tests. One passes only on our clock, and the other
   * only with the `changeDetection` named. `generated` is how many specs the CLI wrote.
   */
  expectTestsToPass(project, { runner, changeDetection, generated, command }) {
    const { root } = this.readJson('angular.json').projects[project];
    const probes = ['clock', changeDetection].map((name) => `${name}.spec.ts`);
    for (const probe of probes) this.copy(`probes/${probe}`, join(root, 'src', probe));
    const flags = {
      karma: '--watch=false --browsers=ChromeHeadless',
      vitest: '--watch=false',
      jest: '',
    };
    const result = this.run(command ?? `ng test ${project} ${flags[runner]}`);
    for (const probe of probes) rmSync(join(this.folder, root, 'src', probe));
    expectAllToPass(result, SUMMARIES[runner], generated + probes.length);
  }
}
