// Every configuration of Jest or Vitest that a target, a script or the bare program would run.
import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import { globSource } from '../files/globs.js';
import { isObject, JsonFile } from '../files/json-file.js';
import { ifSure, Unsure } from '../unsure.js';
import { flagOf, type Invocation, invocationsIn, type Scripts } from '../workspace/commands.js';
import type { Options, Target } from '../workspace/target.js';
import { jest } from './jest.js';
import type { Scope } from './suite.js';
import type { Run, Tool } from './tool.js';
import { vitest } from './vitest.js';

export const TOOLS: readonly Tool[] = [jest, vitest];

/** Like the tools, this goes up from a folder that has no configuration. */
function nearestConfigs(draft: Draft, tool: Tool, folder: string): string[] {
  const found = tool.configsIn(draft, folder);
  const isTop = /^(\.|\.\..*|)$/.test(folder);
  return found.length > 0 || isTop ? found : nearestConfigs(draft, tool, posix.dirname(folder));
}

/** Adds the runs of the files that a configuration names as its projects. */
function withProjects(draft: Draft, run: Run, seen = new Set<string>()): Run[] {
  if (seen.has(run.config)) return [];
  seen.add(run.config);
  const { tool } = run;
  const patterns = ifSure(() => tool.projectPatterns(draft, run)) ?? [];
  if (patterns.length === 0) return [run];
  const tests = patterns.map((each) => new RegExp(`^${globSource(each.replace(/^!|\/$/g, ''))}$`));
  const matches = (path: string, isNegated: boolean): boolean =>
    tests.some((test, index) => patterns[index]?.startsWith('!') === isNegated && test.test(path));
  const isProject = (path: string): boolean => matches(path, false) && !matches(path, true);

  const folders = [...new Set(draft.files.map(posix.dirname))].filter(isProject);
  const configs = [
    ...draft.files.filter((file) => /\.([cm]?[jt]s|json)$/.test(file) && isProject(file)),
    ...folders.flatMap((folder) => tool.configsIn(draft, folder)),
  ];
  const children = configs.flatMap((config) => {
    const folder = posix.dirname(config);
    return withProjects(draft, { ...run, config, folder, isDefault: false }, seen);
  });
  return [run, ...children];
}

function runsOfInvocation(draft: Draft, invocation: Invocation): Run[] {
  const tool = TOOLS.find(({ program }) => program === invocation.program);
  if (!tool) return [];
  const root = tool === vitest ? flagOf(invocation, '--root', '-r') : undefined;
  const folder = posix.join(invocation.folder, root ?? '');
  const named = flagOf(invocation, '--config', '-c');
  if (/[$%{]/.test(`${named}${folder}`)) {
    throw new Unsure(`A command works out which configuration ${tool.program} runs.`);
  }
  const override = tool.overrides.find((name) => flagOf(invocation, `--${name}`) !== undefined);
  const configs = named ? [posix.join(folder, named)] : nearestConfigs(draft, tool, folder);
  return configs
    .filter((config) => draft.exists(config))
    .flatMap((config) =>
      withProjects(draft, { tool, config, folder, override, isDefault: !named }),
    );
}

function runsOfCommand(draft: Draft, line: string, folder: string): Run[] {
  return invocationsIn(line, folder, scriptsIn(draft, folder)).flatMap((invocation) =>
    runsOfInvocation(draft, invocation),
  );
}

export function scriptsIn(draft: Draft, folder: string): Scripts {
  const manifest = posix.join(folder, 'package.json');
  const scripts = draft.exists(manifest) && new JsonFile(draft, manifest).get(['scripts']);
  return isObject(scripts) ? scripts : {};
}

export function runsOfScript(draft: Draft, folder: string, name: string): Run[] {
  return runsOfCommand(draft, String(scriptsIn(draft, folder)[name]), folder);
}

/** What the bare program runs in a folder, and what Nx infers a target from. */
export function defaultRuns(draft: Draft, tool: Tool, folder: string): Run[] {
  return tool
    .configsIn(draft, folder)
    .flatMap((config) =>
      withProjects(draft, { tool, config, folder, isDefault: true, isGuess: true }),
    );
}

function runsOfBuilder(scope: Scope, tool: Tool, options: Options): Run[] {
  const { draft } = scope.workspace;
  const folder = scope.project.root;
  const named = tool.configOf(scope, options);
  const configs = named ? [named] : nearestConfigs(draft, tool, folder);
  if (!configs[0] || !draft.exists(configs[0])) {
    const missing = named ?? `a configuration of ${tool.program}`;
    throw new Unsure(`Its "${options.target.name}" target needs ${missing}, which does not exist.`);
  }
  const override = tool.overrides.find((name) => options.get(name) !== undefined);
  const moreSetupFiles = options.paths('setupFile');
  return configs.flatMap((config) =>
    withProjects(draft, { tool, config, folder, override, moreSetupFiles, isDefault: !named }),
  );
}

/** Nx runs a target's `command`, and adds the options of one that it infers to the inferred command. */
function commandsOf(scope: Scope, options: Options): { line: string; folder: string }[] {
  const { target } = options;
  const { root } = scope.project;
  const written = [target.command ?? options.get('command') ?? [], options.get('commands') ?? []]
    .flat()
    .map((each) => String(isObject(each) ? each.command : each));
  const config = options.get('config');
  const args = [options.get('args') ?? [], typeof config === 'string' ? `--config=${config}` : []];
  const isInferred = written.length === 0 && !target.builder;
  const inferred = TOOLS.filter((tool) => tool.configsIn(scope.workspace.draft, root).length > 0);
  const lines =
    isInferred && args.flat().length > 0 ? inferred.map((tool) => tool.program) : written;
  return lines.map((line) => ({
    line: options.withPaths([line, ...args.flat()].join(' ')),
    folder: options.path('cwd') ?? (isInferred ? root : ''),
  }));
}

export function runsOfTarget(scope: Scope, target: Target): Run[] {
  const tool = TOOLS.find(({ builders }) => builders.includes(target.builder));
  return target
    .variants()
    .flatMap((options) =>
      tool
        ? runsOfBuilder(scope, tool, options)
        : commandsOf(scope, options).flatMap(({ line, folder }) =>
            runsOfCommand(scope.workspace.draft, line, folder),
          ),
    );
}
