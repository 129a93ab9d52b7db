// Jest and Vitest have a configuration file of their own, whoever starts them.
import { posix } from 'node:path';
import type { Draft } from '../files/draft.js';
import type { Value } from '../files/value.js';
import { ifSure, Unsure } from '../unsure.js';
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
  /** Whether no target or script is seen to run it. It may be for something else. */
  readonly isGuess?: boolean;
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

interface PartHandler<Part> {
  readonly manual: string;
  /** The parts of the configuration that run specs: itself, or the projects written out in it. */
  read(): Part[];
  /** It is given no part if the file cannot be read. */
  isForAngular(part?: Part): boolean;
  setUp(part: Part): void;
}

/** A suite for each part. A file that cannot be read is one suite, whose `setUp` says why. */
export function suitesOfParts<Part>(
  { config, override }: Run,
  handler: PartHandler<Part>,
): Suite[] {
  const parts = ifSure(handler.read) ?? [undefined];
  const file = override ? `${config} with "${override}"` : config;
  return parts.flatMap((part, index) => {
    if (!handler.isForAngular(part)) return [];
    return {
      name: parts.length > 1 ? `project ${index + 1} of ${file}` : file,
      manual: handler.manual,
      setUp() {
        if (override) {
          throw new Unsure(
            `${config} is run with the option "${override}", which replaces what that file says.`,
          );
        }
        // Read afresh, as the suite before this one may have edited the file.
        handler
          .read()
          .slice(index, index + 1)
          .forEach(handler.setUp);
      },
    };
  });
}
