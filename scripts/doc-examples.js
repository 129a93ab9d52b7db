import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

export const PAGES = ['README.md', ...readdirSync('docs').map((page) => `docs/${page}`)];

/**
 * Every fenced block. A comment before it may name the tested file that it quotes, as `from`, or the
 * program whose `output` it shows.
 */
export function codeBlocks() {
  const fence = /(?:<!-- (?:from: (\S+)|output: (.+)) -->\n+)?^```(\w*)\n([^]*?)^```/gm;
  return PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(fence)].map(([, from, output, language, code]) => ({
      page,
      from,
      output,
      language,
      code,
    })),
  );
}

/** Writes each example that is a whole spec file to `folder`, where the suite finds it. */
export function extractDocExamples(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(`${folder}/node`, { recursive: true });
  codeBlocks().forEach(({ page, from, language, code }, index) => {
    if (from || language !== 'js') return;
    const imports = /^import [^;]*;\n/gm;
    // Marbles and matches assert by throwing, which Jasmine does not count as an expectation.
    const body = `beforeEach(() => expect().nothing());\n${code.replace(imports, '')}`;
    const suite = `describe('${page}, block ${index}', () => {\n${body}});\n`;
    // Browsers skip a folder of that name.
    const subfolder = code.includes("from 'node:") ? 'node/' : '';
    const file = `${folder}/${subfolder}${basename(page, '.md')}-${index}.spec.js`;
    writeFileSync(file, code.match(imports).join('') + suite);
  });
}
