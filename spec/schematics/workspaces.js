// Small workspaces as objects from path to content, and the built schematic run on them.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Tree } from '@angular-devkit/schematics';
import { parse } from 'jsonc-parser';

const require = createRequire(import.meta.url);
const { SchematicTestRunner } = require('@angular-devkit/schematics/testing');
const { schematics } = require('zone-fake-async/package.json');

export const SETUP = 'zone-fake-async/setup';
export const IMPORT = `import '${SETUP}';\n`;
export const KARMA = '@angular/build:karma';
export const UNIT_TEST = '@angular/build:unit-test';
export const ANGULAR_SPEC = "import { TestBed } from '@angular/core/testing';\n";
export const ZONE = { 'zone.js': '~0.16.0' };

const bytesOf = (content) =>
  Buffer.from(content.constructor === Object ? JSON.stringify(content, null, 2) : content);

async function run(before, options, schematic) {
  const runner = new SchematicTestRunner('zone-fake-async', resolve(schematics));
  const log = [];
  runner.logger.subscribe(({ message }) => log.push(message));
  const input = Tree.empty();
  for (const [path, content] of Object.entries(before)) input.create(path, bytesOf(content));
  const tree = await runner.runSchematic(schematic, options, input);
  const files = Object.fromEntries(tree.files.map((path) => [path.slice(1), tree.read(path)]));
  const changed = Object.keys(files)
    .filter((path) => !(path in before && bytesOf(before[path]).equals(files[path])))
    .sort();
  return { files, changed, log: log.join('\n'), tasks: runner.tasks.map(({ name }) => name) };
}

/** Runs `ng add`. It then runs it again, and expects that to change nothing. */
export async function ngAdd(before, options = {}, schematic = 'ng-add') {
  const result = await run(before, options, schematic);
  const again = await run(result.files, options, schematic);
  expect([...again.changed, ...again.tasks])
    .withContext('the second run')
    .toEqual([]);
  const text = (path) => result.files[path]?.toString();
  const json = (path) => parse(text(path).replace('\uFEFF', ''));
  const targets = (name = 'app') => json('angular.json').projects[name].architect;
  return { ...result, text, json, targets, testOptions: (name) => targets(name).test.options };
}

/** Expects no file to change, and the output to give the reason and a line to add. */
export async function expectLeftAlone(files, reason, line) {
  const { changed, log } = await ngAdd(files);
  expect(changed).toEqual([]);
  expect(log).toContain(`app: left alone. ${reason}`);
  expect(log).toContain(line);
}

export function application(test, buildOptions = {}) {
  const options = { tsConfig: 'tsconfig.app.json', ...buildOptions };
  const configurations = { production: {}, development: {} };
  const build = { builder: '@angular/build:application', options, configurations };
  return { projectType: 'application', root: '', sourceRoot: 'src', architect: { build, test } };
}

export function library(test, builder = '@angular/build:ng-packagr') {
  const build = { builder, configurations: { development: { tsConfig: 'lib/tsconfig.lib.json' } } };
  return { projectType: 'library', root: 'lib', sourceRoot: 'lib/src', architect: { build, test } };
}

export function manifest(version, dependencies = {}, devDependencies = {}) {
  return {
    dependencies: { '@angular/core': `^${version}`, ...dependencies },
    devDependencies: { 'zone-fake-async': '*', ...devDependencies },
  };
}

/** The files that `ng new` and `ng generate library` write, as far as the schematic reads them. */
export function workspace(version, projects, dependencies, devDependencies) {
  const ofBuild = { include: ['src/**/*.ts'], exclude: ['src/**/*.spec.ts'] };
  const ofTests = { include: ['src/**/*.spec.ts'] };
  return {
    'package.json': manifest(version, dependencies, devDependencies),
    'angular.json': { version: 1, projects },
    'tsconfig.app.json': ofBuild,
    'tsconfig.spec.json': ofTests,
    'lib/ng-package.json': {},
    'lib/tsconfig.lib.json': ofBuild,
    'lib/tsconfig.spec.json': ofTests,
  };
}
