import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import karma from 'karma';
import { selectSpecs, watchJasmine } from './jasmine-reporter.cjs';
import { job, report } from './job.cjs';

const require = createRequire(import.meta.url);

/**
 * Runs in the page, ahead of zone.js. Karma's own socket sends results in batches, and a page that
 * hangs never sends the last batch.
 */
function synchronousReport() {
  const { open, send } = XMLHttpRequest.prototype;
  return (...event) => {
    const request = new XMLHttpRequest();
    open.call(request, 'POST', '/report', false);
    send.call(request, JSON.stringify(event));
  };
}

async function receiveReports(request, response, next) {
  if (request.url !== '/report') return next();
  report(...(await json(request)));
  response.end();
}

function script(name, source) {
  writeFileSync(join(job.folder, name), source);
  return join(job.folder, name);
}

const channel = script('channel.js', `const reportToHarness = (${synchronousReport})();`);

// Our reporter goes ahead of karma-jasmine's, whose last report closes the browser. Our filter goes
// after karma-jasmine's, which is set just before the start.
const watcher = script(
  'watcher.js',
  `{
    const env = jasmine.getEnv();
    const { execute } = env;
    const names = ${JSON.stringify(job.names)};
    (${watchJasmine})(env, names, reportToHarness);
    env.execute = (...args) => {
      (${selectSpecs})(env, names);
      return execute.apply(env, args);
    };
  }`,
);

/** A framework, as nothing else can put files ahead of Jasmine's. */
function aheadOfJasmine(files) {
  const served = (pattern) => ({ pattern, included: true, served: true, watched: false });
  files.unshift(served(channel), served(job.earlyLoader));
}
aheadOfJasmine.$inject = ['config.files'];

process.env.CHROME_BIN = job.chrome.path;
const settings = {
  basePath: job.folder,
  frameworks: ['jasmine', 'ahead'],
  plugins: [
    require('karma-jasmine'),
    require('karma-chrome-launcher'),
    { 'framework:ahead': ['factory', aheadOfJasmine] },
    { 'middleware:reports': ['value', receiveReports] },
  ],
  beforeMiddleware: ['reports'],
  files: [watcher, job.loader, { pattern: job.cases, type: 'js' }],
  client: { captureConsole: false },
  reporters: ['dots'],
  listenAddress: '127.0.0.1',
  hostname: '127.0.0.1',
  browsers: ['Headless'],
  customLaunchers: {
    // Port 0 lets several browsers run side by side.
    Headless: { base: 'ChromeHeadless', flags: [...job.chrome.flags, '--remote-debugging-port=0'] },
  },
  // The harness decides what a hang is.
  browserNoActivityTimeout: 600_000,
  pingTimeout: 600_000,
  logLevel: 'ERROR',
  singleRun: true,
};
const config = await karma.config.parseConfig(null, settings, { promiseConfig: true });
await new karma.Server(config, process.exit).start();
