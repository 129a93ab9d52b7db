import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeBlocks, PAGES } from '../../scripts/doc-examples.js';

const read = (file) => readFileSync(file, 'utf8');
const squeezed = (text) => text.replace(/\s+/g, '');
const anchorsOf = (file) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the docs', () => {
  it('have no example that is neither run as a spec nor quoted from a tested file', () => {
    const installs = /^(npm (install|run bench).*\n)+$/;
    const isTested = ({ from, language, code }) =>
      from
        ? squeezed(read(from)).includes(squeezed(code))
        : language === 'js' || language === 'text' || installs.test(code);
    expect(codeBlocks().filter((block) => !isTested(block))).toEqual([]);
  });

  it('name every export and option in the API page', async () => {
    const entries = ['', '/marbles', '/races', '/zones'].map(
      (entry) => import(`zone-fake-async${entry}`),
    );
    const { OPTION_CHECKS } = await import('../../src/api/options.ts');
    const names = [...(await Promise.all(entries)), OPTION_CHECKS].flatMap(Object.keys);
    expect(names.filter((name) => !read('docs/api.md').includes(`\`${name}`))).toEqual([]);
  });

  it('have no heading twice on a page', () => {
    const repeated = PAGES.flatMap((page) =>
      anchorsOf(page)
        .filter((anchor, index, anchors) => anchors.indexOf(anchor) !== index)
        .map((anchor) => `${page}#${anchor}`),
    );
    expect(repeated).toEqual([]);
  });

  it('link only to pages and headings that exist', () => {
    const broken = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)]
        .filter(([, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    expect(broken).toEqual([]);
  });
});
