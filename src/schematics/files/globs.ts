const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/** The source of a regular expression for a pattern with `*`, `**`, `?` and `{a,b}`. */
export function globSource(pattern: string): string {
  return pattern.replace(/\{[^{}]*\}|\*\*\/?|\W/g, (token) =>
    token.endsWith('}') && token.length > 1
      ? `(${token.slice(1, -1).split(',').map(globSource).join('|')})`
      : (WILDCARDS[token] ?? `\\${token}`),
  );
}
