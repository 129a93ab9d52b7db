// Jest and Vitest have a configuration file of their own, whoever starts them.
import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import type { Value } from '../files/value.js';
import type { Options } from '../workspace/target.js';
import type { Scope, Suite } from './suite.js';

/** A tool with one configuration file. */
export interface Run {
  readonly tool: Tool;
  readonly config: string;
  /** The folder that the tool starts in. */
  readonly folder: string;
  /** Whether it is what the tool finds by itself in that folder. */
  readonly isDefault: boolean;
  /** The setup files that a builder adds to those of the configuration. */
  readonly moreSetupFiles?: readonly string[];
  /** An option of the command or target that replaces what the configuration says. */
  readonly override?: string;
}

export interface Tool {
  readonly program: string;
  readonly builders: readonly string[];
  /** The options that would keep an edit of the configuration from taking effect. */
  readonly overrides: readonly string[];
  /** The configurations that the tool reads in a folder, if it is told of none. */
  configsIn(draft: Draft, folder: string): string[];
  /** The configuration that a target with one of the `builders` runs, if it is not the default. */
  configOf(scope: Scope, options: Options): string | undefined;
  /** The patterns, from the workspace, of the configurations that this one runs as its projects. */
  projectPatterns(draft: Draft, run: Run): string[];
  /** None, if the configuration is not for Angular. */
  suitesOf(scope: Scope, run: Run): Suite[];
}

/** A path of the workspace. One that starts with `/` is from its top, as `Value.text` gives them. */
export const pathFrom = (folder: string, path: string): string =>
  posix.join(path.startsWith('/') ? '.' : folder || '.', path);

/** The strings in a list of projects, as patterns from the workspace. A leading `!` stays. */
export function patternsOf(
  projects: readonly Value[],
  resolve: (path: string) => string,
): string[] {
  return projects.flatMap(({ text }) => text?.replace(/[^!].*/, resolve) ?? []);
}

export function overridden({ config, override }: Run): string {
  return `${config} is run with the option "${override}", which replaces what that file says.`;
}
