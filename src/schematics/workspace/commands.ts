// The programs that a shell command starts, as far as its words say.
import { posix } from 'node:path';

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly folder: string;
}

export type Scripts = Readonly<Record<string, unknown>>;

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"';&|()])+|[;&|()\n]+/g;
const unquoted = (word: string): string => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');

function simpleCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const word of line.match(WORD) ?? []) {
    if (/^[;&|()\n]/.test(word)) commands.push([]);
    else commands.at(-1)?.push(word);
  }
  return commands;
}

/** Any word may be the program, as `npx`, `node`, `cross-env` and their like may stand before it. */
export function invocationsIn(line: string, start: string, scripts: Scripts = {}): Invocation[] {
  let folder = start;
  return simpleCommands(line).flatMap((raw) => {
    const words = raw.map(unquoted);
    if (words[0] === 'cd') folder = posix.join(folder, words[1] ?? '');
    return words.flatMap((word, index) => {
      // A quoted command, as `concurrently` and `sh -c` take it.
      if (/\s/.test(word) && word !== line) return invocationsIn(word, folder, scripts);
      const { [word]: script, ...others } = scripts;
      if (typeof script === 'string' && /^(run|npm|yarn|pnpm)$/.test(words[index - 1] ?? '')) {
        return invocationsIn([script, ...raw.slice(index + 1)].join(' '), folder, others);
      }
      const program = posix.basename(word).replace(/\.[cm]?js$/, '');
      return [{ program, args: words.slice(index + 1), folder }];
    });
  });
}

/** The value of a flag with one of these names, from `--name value` or `--name=value`. */
export function flagOf({ args }: Invocation, ...names: string[]): string | undefined {
  const index = args.findLastIndex((arg) => names.includes(arg.split('=')[0] ?? ''));
  if (index < 0) return undefined;
  return (/=([^]*)/.exec(args[index] ?? '')?.[1] ?? args[index + 1] ?? '').replaceAll('\\', '/');
}
