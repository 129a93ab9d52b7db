import { readdirSync } from 'node:fs';
import { build } from 'esbuild';
import { chromium } from './scripts/chrome.js';
import { extractDocExamples } from './scripts/doc-examples.js';
import { firefox } from './scripts/firefox.js';
import { startWebServer } from './scripts/web-server.js';
import { webkit } from './scripts/webkit.js';

const BROWSERS = { chromium, firefox, webkit };
const NOT_FOR_BROWSERS = /^(node|integration|schematics|conformance)$/;
/** Not the folder of the run in Node, which may be under way. */
const DOC_EXAMPLES = '.tmp/browser-docs';

/** Some specs take 24,000 turns, and on a busy machine WebKit needs a ms for each one's message. */
const timeLimitIn = (browser) => (browser === 'webkit' ? 100_000 : 30_000);

function specsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return NOT_FOR_BROWSERS.test(entry.name) ? [] : specsIn(path);
    return path.endsWith('.spec.js') ? [path] : [];
  });
}

/** Prints the name of each spec, for watching the examples pass. */
function NamesReporter(decorate) {
  decorate(this);
  this.specSuccess = (_browser, { suite, description }) =>
    this.write(`  ok  ${suite.join(' ')}: ${description}\n`);
}
NamesReporter.$inject = ['baseReporterDecorator'];

/** Runs the suite in one browser, or the specs of one folder alone. */
export async function karmaSettings(folder, browser = 'chromium') {
  if (!Object.hasOwn(BROWSERS, browser)) {
    throw new Error(
      `Unknown browser "${browser}". Use one of: ${Object.keys(BROWSERS).join(', ')}.`,
    );
  }
  const { plugin, launcher } = await BROWSERS[browser]();
  extractDocExamples(DOC_EXAMPLES);
  const specs = (folder ? [folder] : ['spec', DOC_EXAMPLES]).flatMap(specsIn);
  const modules = ['spec/support/browser.js', ...specs];
  await build({
    stdin: { contents: modules.map((file) => `import './${file}';`).join('\n'), resolveDir: '.' },
    outfile: '.tmp/specs.js',
    bundle: true,
    target: 'es2022',
    define: { 'process.env.CI': JSON.stringify(process.env.CI ?? '') },
    sourcemap: 'inline',
    tsconfigRaw: {},
    logLevel: 'warning',
  });
  return {
    basePath: process.cwd(),
    frameworks: ['jasmine'],
    plugins: ['karma-jasmine', plugin, { 'reporter:names': ['type', NamesReporter] }],
    files: ['node_modules/source-map-support/browser-source-map-support.js', '.tmp/specs.js'],
    client: {
      webServer: await startWebServer(),
      jasmine: { failSpecWithNoExpectations: true, timeoutInterval: timeLimitIn(browser) },
    },
    reporters: [folder ? 'names' : 'dots'],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: { Headless: launcher },
    browserNoActivityTimeout: 120_000,
    pingTimeout: 60_000,
    logLevel: 'WARN',
    singleRun: true,
  };
}

export default async (config) => config.set(await karmaSettings());
