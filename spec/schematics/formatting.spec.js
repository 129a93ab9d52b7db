import {
  application,
  expectLeftAlone,
  IMPORT,
  KARMA,
  ngAdd,
  SETUP,
  UNIT_TEST,
  workspace,
  ZONE,
} from './workspaces.js';

const BOM = '\uFEFF';
const crlf = (text) => text.replaceAll('\n', '\r\n');

/** What is between « and » is what the schematic adds. */
const before = (text) => text.replace(/«[^]*?»/g, '');
const after = (text) => text.replace(/[«»]/g, '');

describe("ng add, in a user's angular.json", () => {
  const around = (test) => `{
\t// The workspace
\t"version": 1,
\t"projects": { "app": { "root": "", "architect": {
\t\t"test": {
\t\t\t"builder": "${KARMA}"${test}
\t\t},
\t} } },
}`;
  const options = (text) => around(`,\n\t\t\t"options": ${text}`);
  const cases = {
    'a list on one line': options(`{ "polyfills": [ "zone.js"«, "${SETUP}"» /* needed */ ] }`),
    'a comment after the last item': options(
      `{ "polyfills": [\n\t\t\t\t"zone.js"«,» // first, always«\n\t\t\t\t"${SETUP}"»\n\t\t\t] }`,
    ),
    'a trailing comma': options(
      `{ "polyfills": [\n\t\t\t\t"zone.js",\n\t\t\t\t// "intl",«\n\t\t\t\t"${SETUP}",»\n\t\t\t] }`,
    ),
    'a string': options(`{ "polyfills": /* one */ «[»"zone.js"«, "${SETUP}"]», }`),
    'empty options': options(`{«\n\t\t\t\t"polyfills": ["${SETUP}"]\n\t\t\t»}`),
    'no options': around(`«,\n\t\t\t"options": {\n\t\t\t\t"polyfills": ["${SETUP}"]\n\t\t\t}»`),
  };

  for (const [name, marked] of Object.entries(cases)) {
    for (const [style, text] of [
      ['LF', marked],
      ['CRLF and a byte order mark', BOM + crlf(marked)],
    ]) {
      it(`only inserts text, given ${name}, with ${style}`, async () => {
        const result = await ngAdd({
          ...workspace('20.0.0', {}, ZONE),
          'angular.json': before(text),
        });
        expect(result.text('angular.json')).toBe(after(text));
      });
    }
  }
});

describe("ng add, in a user's script", () => {
  const withSetupFile = (file, content) => {
    const test = { builder: UNIT_TEST, options: { setupFiles: [file] } };
    const app = application(test, { polyfills: ['zone.js'] });
    return { ...workspace('21.0.0', { app }, ZONE), [file]: content };
  };

  for (const [name, marked, file = 'setup.ts'] of [
    ['CRLF and a byte order mark', BOM + crlf(`«${IMPORT}»import 'a';\n`)],
    ['double quotes and no semicolons', `«import "${SETUP}"\n»import "a"\n`],
    ['a licence on top', `/* Licence */\n«${IMPORT}»import 'a';\n`],
    ['a reference on top', `/// <reference types="a" />\n«${IMPORT}»import 'a';\n`],
    ['a comment about its first line', `«${IMPORT}»// @ts-expect-error\nimport 'a';\n`],
    ['the setup in a comment', `«${IMPORT}»// ${IMPORT}start();`],
    ['a comment after the import of zone.js', `import 'zone.js'; // first\n«${IMPORT}»`],
    ['nothing', `«${IMPORT}»`],
    ['CommonJS', `'use strict';\n«require('${SETUP}');\n»require('a');\n`, 'setup.js'],
  ]) {
    it(`only inserts a line, given ${name}`, async () => {
      const { text } = await ngAdd(withSetupFile(file, before(marked)));
      expect(text(file)).toBe(after(marked));
    });
  }

  it('keeps bytes that are not UTF-8', async () => {
    const code = "start('café');\n";
    const { files } = await ngAdd(withSetupFile('setup.ts', Buffer.from(code, 'latin1')));
    expect(files['setup.ts'].toString('latin1')).toBe(IMPORT + code);
  });

  it('leaves UTF-16 alone', () =>
    expectLeftAlone(
      withSetupFile('setup.ts', Buffer.from(`${BOM}start();`, 'utf16le')),
      'setup.ts looks like UTF-16. Save it as UTF-8.',
      SETUP,
    ));
});

describe("ng add, in a user's tsconfig", () => {
  it('keeps its comments, and gives a new file its line endings', async () => {
    const marked = crlf(
      `${BOM}/* Tests */\n{\n    "include": [\n        "src/**/*.spec.ts", // all«\n        "src/test-providers.ts",»\n    ],\n}\n`,
    );
    const files = workspace('22.3.0', { app: application({ builder: UNIT_TEST }) });
    const { text } = await ngAdd({ ...files, 'tsconfig.spec.json': before(marked) });
    expect(text('tsconfig.spec.json')).toBe(after(marked));
    expect(text('src/test-providers.ts')).toMatch(/^([^\n]*\r\n)+$/);
  });
});
